import { asFailure } from '../../../dom/http/failure.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { queryText } from '../../../query/url.ts';
import { identityOf } from '../../../values/key.ts';
import type { GridHost } from '../grid-host.ts';
import { sourceOf } from '../row-source.ts';
import { fieldLimit } from './posting.ts';
import type { SelectedRows } from './selected-rows.ts';

/** Selects all the rows that match. Where a form posts their keys, a server's other pages are loaded first. */
export class SelectAll {
  readonly #list: GridHost;
  readonly #selected: SelectedRows;
  readonly #changed: () => void;
  #loading: { stop: AbortController; source: unknown; query: string } | undefined;

  constructor(list: GridHost, selected: SelectedRows, changed: () => void) {
    [this.#list, this.#selected, this.#changed] = [list, selected, changed];
  }

  /** Meanwhile the selection is not yet the one that the user means, so nothing may act on it. */
  get isLoading(): boolean {
    return !!this.#loading;
  }

  start(): void {
    const { host, source, store } = this.#list;
    const limit = fieldLimit(this.#list);
    if (!store.isPage || !host.selectionName || host.selectionPost === 'query') {
      this.#selected.selectAll();
      this.#changed();
    } else if ((source?.matching ?? 0) > limit) {
      this.#refuse(say(host, 'selectionLimit', { limit }));
      this.#list.render();
    } else if (!this.#loading) void this.#load();
  }

  stop(): void {
    if (!this.#loading) return;
    this.#loading.stop.abort();
    this.#loading = undefined;
    this.#list.source?.showProgress();
    this.#list.render();
  }

  /** Stops if other rows match now. */
  check(): void {
    const { query, source } = this.#loading ?? {};
    if (source !== sourceOf(this.#list.host) || query !== queryText(this.#selected.query)) this.stop();
  }

  #refuse(reason: string): void {
    const { notices } = this.#list;
    notices.alert(reason);
    // The alert is below the rows, and the user has clicked above them.
    notices.anchor?.scrollIntoView({ block: 'nearest' });
  }

  async #load(): Promise<void> {
    const { host, notices, source, store } = this.#list;
    const { query } = this.#selected;
    const stop = new AbortController();
    const { signal } = stop;
    this.#loading = { stop, source: sourceOf(host), query: queryText(query) };
    notices.alert('');
    source?.showProgress(0);
    try {
      const { rows = [] } = (await source?.findAll({ query, signal })) ?? {};
      if (signal.aborted) return;
      this.#selected.replace(rows.map((row) => [identityOf(store.keyFields, row), row]));
      this.stop();
      this.#changed();
    } catch (error) {
      if (signal.aborted) return;
      this.stop();
      const failure = asFailure(error);
      this.#refuse(
        failure.kind === 'changed' ? say(host, 'selectionChanged') : failure.describe(host, 'rowsFailed'),
      );
    }
  }
}
