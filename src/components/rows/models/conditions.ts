import { shownControl } from '../../../dom/controls/control.ts';
import { INACTIVE, switchControls } from '../../../dom/controls/switch-off.ts';
import { nextSerial } from '../../../dom/ids.ts';
import { isSection, type Part } from '../../../model/definition.ts';
import { joinPath } from '../../../model/fields.ts';
import { statesOf, type State } from '../../../model/states.ts';
import { withPath } from '../../../values/path.ts';
import type { Hooks } from '../host.ts';
import type { RenderedRow } from '../rendered-row.ts';

/** On the element of a part that has a condition. Its value is the part's number. */
const CONDITIONAL = 'data-mv-conditional';
/** Disabling a field can affect other conditions. This limits the length of such a chain. */
const MAX_ROUNDS = 8;

const numbers = new WeakMap<Part, string>();

function isConditional(part: Part): boolean {
  return !!(part.showIf ?? (isSection(part) ? undefined : (part.enableIf ?? part.requireIf)));
}

function hasConditions(parts: readonly Part[] = []): boolean {
  return parts.some((part) => {
    if (isSection(part)) return isConditional(part) || hasConditions(part.fields);
    const inner = part.type === 'group' ? [part] : (part.variants ?? []);
    return isConditional(part) || !!part.optional || inner.some(({ fields }) => hasConditions(fields));
  });
}

/** Marks an element that shows `part` or leads to it, so that the part's conditions apply to it. */
export function markConditional<Shown extends Element>(element: Shown, part: Part): Shown {
  if (!isConditional(part)) return element;
  if (!numbers.has(part)) numbers.set(part, String(nextSerial()));
  element.setAttribute(CONDITIONAL, numbers.get(part) ?? '');
  return element;
}

/** Applies `showIf`, `enableIf` and `requireIf` to a row's fields. In a table a field is disabled instead of hidden. */
export class Conditions implements Hooks {
  readonly #parts: readonly Part[] | undefined;
  readonly modelParts: () => readonly Part[];

  constructor(parts: readonly Part[]) {
    this.modelParts = () => parts;
    this.#parts = hasConditions(parts) ? parts : undefined;
  }

  bindRow(row: RenderedRow): void {
    if (!this.#parts) return;
    const marked = markedIn(row);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const switched = statesOf(this.#parts, activeData(row)).filter((state) => apply(row, state, marked));
      if (switched.length === 0) return;
    }
  }

  rowEdited(row: RenderedRow): void {
    this.bindRow(row);
  }
}

/** Returns the row's data without the edits in disabled fields, since those are not saved. */
function activeData({ fields, state }: RenderedRow): unknown {
  const shown = state.source === undefined ? state.fields : state.edits.keys();
  const copies = new Set();
  return [...shown]
    .filter((field) => !fields.get(field)?.disabled)
    .reduce<unknown>((data, field) => withPath(data, field, state.value(field), copies), state.source ?? {});
}

/** Returns the row's elements that have a condition, by the number of their part. */
function markedIn({ parts }: RenderedRow): Map<string | undefined, HTMLElement[]> {
  const marked = new Map<string | undefined, HTMLElement[]>();
  for (const element of parts.bindable) {
    const number = element.getAttribute(CONDITIONAL);
    if (number && !marked.get(number)?.push(element)) marked.set(number, [element]);
  }
  return marked;
}

/** Returns whether it switched any control on or off. */
function apply(
  row: RenderedRow,
  { part, scope, isShown, isEnabled, isRequired }: State,
  marked: ReturnType<typeof markedIn>,
): boolean {
  const controls = isSection(part) ? [] : (row.fields.get(joinPath(scope.path, part.field))?.controls ?? []);
  for (const control of controls) {
    const shown = shownControl(control);
    if (!shown.matches('[data-mv-select]')) shown.toggleAttribute('required', isRequired);
  }
  const own = marked.get(numbers.get(part)) ?? [];
  const cell = row.element.localName === 'tr' ? controls.at(0)?.closest('td') : undefined;
  const isOff = !isShown || !isEnabled;
  for (const element of own) element.toggleAttribute('hidden', !isShown);
  const switched = (cell ? [cell] : own).filter((element) => element.hasAttribute(INACTIVE) !== isOff);
  for (const element of switched) {
    element.toggleAttribute(INACTIVE, isOff);
    switchControls(element);
    element.closest('mv-view-list')?.requestUpdate();
  }
  return switched.length > 0;
}
