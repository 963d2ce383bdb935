import type { ReactiveController } from 'lit';
import { say } from '../../../dom/messages/grid-messages.ts';
import { checkQuery, QUERY_PARTS, QueryError } from '../../../query/check.ts';
import type { Query } from '../../../query/query.ts';
import { hasQuery, queryText, readQuery, writeQuery } from '../../../query/url.ts';
import type { GridRows } from '../grid-attributes.ts';
import { QueryEvent } from './events.ts';

/** The grids whose query is in the URL. */
const inUrl = new Set<QueryState>();

/** A grid's query, and with `url-query` its place in the page's URL and history. */
export class QueryState implements ReactiveController {
  current: Query = {};
  /** The query that the page set before the grid started. It applies whenever the URL has none. */
  initial: Query = {};
  readonly #list: GridRows;
  readonly #onChange: () => void;
  #isStarted = false;
  #wasSearch = false;

  constructor(list: GridRows, onChange: () => void) {
    this.#list = list;

    this.#onChange = onChange;
  }

  hostConnected(): void {
    addEventListener('popstate', this.#onPopState);
    if (this.#isStarted) this.start();
  }

  hostDisconnected(): void {
    removeEventListener('popstate', this.#onPopState);
    inUrl.delete(this);
  }

  start(): void {
    this.#isStarted = true;
    if (!this.#checked(this.current)) this.current = this.initial = {};
    const prefix = this.#prefix;
    if (prefix === undefined) return;
    if ([...inUrl].some((other) => other !== this && other.#prefix === prefix)) {
      this.#list.report(
        'Another grid has the same url-query. Give each its own, such as url-query="products".',
      );
    }
    inUrl.add(this);
    this.#take(this.#inUrl(prefix));
  }

  /** Sets the query from a script. An invalid query is reported, and changes nothing. */
  set(given: unknown): void {
    const query = this.#checked(given ?? {});
    if (!query) return;
    if (!this.#isStarted) this.initial = query;
    if (this.#take(query) && this.#isStarted) this.#remember(false);
  }

  /** Applies a change by the user. Any change other than paging goes back to the first page. */
  change(parts: Query): void {
    const query = this.#checked({ ...this.current, page: undefined, ...parts }, true);
    if (!query || !this.#take(query)) return;
    // Back goes to before the search, and not through each of its letters.
    this.#remember(this.#wasSearch && 'search' in parts);
    this.#wasSearch = 'search' in parts;
    this.#list.host.dispatchEvent(new QueryEvent(query));
  }

  clear(): void {
    this.change(Object.fromEntries(QUERY_PARTS.map((part) => [part, undefined])));
  }

  /** Replaces a page number that does not exist. Back must not lead to it again. */
  correctPage(page: number): void {
    this.current = checkQuery({ ...this.current, page }, true);
    this.#remember(true);
  }

  /** Whether groups hold their rows, in place of a summary. */
  get holdsRows(): boolean {
    return typeof this.#list.host.groupRows === 'string';
  }

  get #prefix(): string | undefined {
    const { urlQuery } = this.#list.host;
    return typeof urlQuery === 'string' ? urlQuery && `${urlQuery}.` : undefined;
  }

  readonly #onPopState = () => {
    const prefix = this.#prefix;
    this.#wasSearch = false;
    if (prefix === undefined || !this.#isStarted || !this.#take(this.#inUrl(prefix))) return;
    this.#list.host.dispatchEvent(new QueryEvent(this.current));
  };

  #take(query: Query): boolean {
    if (queryText(query) === queryText(this.current)) return false;
    this.current = query;
    this.#onChange();
    return true;
  }

  #checked(given: unknown, isUsers = false): Query | undefined {
    try {
      // `group-rows` may be set after the query.
      return checkQuery(given, this.holdsRows || !this.#isStarted);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      if (isUsers) this.#list.notices.alert(say(this.#list.host, 'longQuery'));
      else this.#list.report(`query is left as it was. ${error.message}`);
      return undefined;
    }
  }

  #inUrl(prefix: string): Query {
    const parameters = new URLSearchParams(location.search);
    try {
      return hasQuery(parameters, prefix) ? readQuery(parameters, prefix, this.holdsRows) : this.initial;
    } catch {
      // The alert waits until the grid has rendered.
      queueMicrotask(() => this.#list.notices.alert(say(this.#list.host, 'badLink')));
      return this.initial;
    }
  }

  #remember(replaces: boolean): void {
    const url = this.urlOf(this.current);
    if (url) history[replaces ? 'replaceState' : 'pushState'](history.state, '', url);
  }

  /** With `url-query`, the page's URL for that query. */
  urlOf(wanted: Query): URL | undefined {
    const prefix = this.#prefix;
    if (prefix === undefined) return undefined;
    const url = new URL(location.href);
    const text = queryText(wanted);
    // A URL without parameters means the initial query, so an empty query needs an explicit parameter.
    const query = text === queryText(this.initial) ? {} : text ? wanted : { page: 1 };
    writeQuery(query, url.searchParams, prefix);
    return url;
  }
}
