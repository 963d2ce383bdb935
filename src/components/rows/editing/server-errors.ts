import { shownControl } from '../../../dom/controls/control.ts';
import { dismissAt, dismissErrors, ERROR, parseErrors, showError } from '../../../dom/controls/errors.ts';
import { GENERATED } from '../../../dom/controls/hidden-fields.ts';
import { fieldOfList, isIndex } from '../../../server-adapters/names.ts';
import { toText } from '../../../values/field-value.ts';
import { isObject, normalizePath, splitPath } from '../../../values/path.ts';
import type { Feature } from '../feature.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';

/** Shows each of the server's errors at its field, inside the row, so that it moves with the row until it is mended. */
export class ServerErrors implements Feature {
  readonly #dom: DomCollection;
  #pending: unknown;

  constructor(dom: DomCollection) {
    this.#dom = dom;
  }

  /** Takes errors, or their JSON, to show when the rows are next read. */
  set(errors: unknown): void {
    this.#pending = errors ?? {};
  }

  /** Errors name rows as they were posted: as the server rendered them or, if only changes are posted, as those are. */
  loaded(): void {
    if (!this.#dom.collection.changesOnly) this.rendered();
  }

  rendered(): void {
    const dom = this.#dom;
    const { host } = dom;
    const errors = parseErrors(this.#pending ?? (host.getAttribute('errors') || undefined));
    this.#pending = undefined;
    // Its indexes hold only until a row moves, so a copy of the page must not find it.
    host.removeAttribute('errors');
    if (errors === undefined) return;
    if (!isObject(errors)) {
      dom.report('errors must be a JSON object, such as {"Lines[0].Name":["Required"]}.');
      return;
    }

    dismissErrors(host);
    const general = Object.entries(errors).flatMap(([name, messages]) => {
      const text = [messages].flat().map(toText).join(' ');
      return text && place(dom, name, text) === 'list' ? [text] : [];
    });
    dom.outermost.notices.alert(general.join(' '));
  }

  readonly rowEdited = dismissEdited;
}

export function dismissEdited(row: DomRow, fields: readonly string[]): void {
  for (const control of fields.flatMap((field) => row.fields.get(field)?.controls ?? [])) {
    dismissAt(shownControl(control), row.element);
  }
}

/** `name` is local to the list. Says where the error belongs: to a row, to the list, or to some other part of the form. */
function place(dom: DomCollection, name: string, text: string): 'row' | 'list' | 'elsewhere' {
  const pathOf = (text: string) =>
    splitPath(text)
      .map((step) => fieldOfList(dom.adapter, step))
      .join('.');
  const list = pathOf(dom.localName);
  const path = pathOf(name);
  if (path === list) return 'list';

  const posted = dom.matchLocal(name);
  const [position = '', ...steps] = path.startsWith(`${list}.`) ? path.slice(list.length + 1).split('.') : [];
  const index = posted?.index ?? position;
  if (!isIndex(index)) return 'elsewhere';
  const field = posted?.field ?? steps.join('.');
  if (dom.window?.keeper) return dom.window.keeper.takeError(Number(index), field, text) ? 'row' : 'list';
  // Rows made from data have no index until they are first posted.
  const { rows } = dom;
  const numbered = rows.filter((row) => row.index !== undefined);
  const indexed = numbered.length > 0 ? numbered : rows;
  const row =
    (posted && indexed.find((candidate) => candidate.index === Number(index))) ?? indexed[Number(index)];
  if (!row) return 'list';

  const inNested = [...row.parts.nested.keys()].map((nested) => place(nested, field, text));
  if (!inNested.includes('row')) showError(row, row.fields.get(normalizePath(field))?.controls ?? [], text);
  return 'row';
}

/** The texts that are shown at a row's own fields. A grid that scrolls keeps its errors itself. */
export function errorsIn({ element, fields, home }: DomRow): [field: string, text: string][] {
  const messages = home.window ? [] : element.querySelectorAll(`[${ERROR}][${GENERATED}]`);
  return [...messages].flatMap(({ id, textContent }): [string, string][] => {
    const described = element.querySelector(`[aria-describedby~="${CSS.escape(id)}"]`);
    const isAt = (control: Element) =>
      control === described || control.closest('mv-autocomplete')?.contains(described);
    const [field] = [...fields].find(([, { controls }]) => controls.some(isAt)) ?? [];
    return field === undefined ? [] : [[field, textContent]];
  });
}
