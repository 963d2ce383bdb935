import { parseErrors } from '../../../dom/controls/errors.ts';
import type { Change } from '../../../store/change.ts';
import { toText } from '../../../values/field-value.ts';
import { isObject } from '../../../values/path.ts';
import type { Hooks, RowHost } from '../host.ts';
import { revealRow } from '../reveal-row.ts';
import { clearErrors, placeInList } from './error-places.ts';

/** Shows each of the server's errors at its field, inside the row, so that it moves with the row until it is fixed. */
export class ServerErrors implements Hooks {
  readonly #list: RowHost;
  #pending: unknown;

  constructor(list: RowHost) {
    this.#list = list;
  }

  /** Sets the errors, or their JSON, to be shown when the rows are next read. */
  set(errors: unknown): void {
    this.#pending = errors ?? {};
  }

  /** Errors refer to rows by posted index: the server's own index or, if only changes are posted, the index among those. */
  loaded(): void {
    if (!this.#list.store.changesOnly) this.rendered();
  }

  rendered(): void {
    const list = this.#list;
    const { host } = list;
    const errors = parseErrors(this.#pending ?? (host.getAttribute('errors') || undefined));
    this.#pending = undefined;
    // The attribute's indexes are valid only until a row moves, so a copy of the page must not find it.
    host.removeAttribute('errors');
    if (errors === undefined) return;
    if (!isObject(errors)) {
      list.report('errors must be a JSON object, such as {"Lines[0].Name":["Required"]}.');
      return;
    }

    clearErrors(list);
    const changes: Change[] = [];
    const general = Object.entries(errors).flatMap(([name, messages]) => {
      const message = [messages].flat().map(toText).join(' ');
      const place = message ? placeInList(list, name) : undefined;
      // The error of a nested list as a whole is shown in the row that holds it.
      const row = place?.state ?? (place?.list === list ? undefined : place?.list.parent?.state);
      if (row) {
        changes.push({ op: 'error', row, field: place?.field ?? name, error: { message, isAdvice: true } });
      }
      return place && !row ? [message] : [];
    });
    const [first] = list.apply(changes, 'edit').flatMap(({ rows }) => rows);
    // This is deferred, because it must not run inside the current render.
    if (first) queueMicrotask(() => revealRow(list, first));
    list.outermost.notices.alert(general.join(' '));
  }
}
