import { holdsValue, shownControl, type Control } from '../../../dom/controls/control.ts';
import { COMPANION, inputTags } from '../../../dom/controls/editors.ts';
import { nameOf } from '../../../dom/controls/field-name.ts';
import { controlsOfField, type FieldControls } from '../../../dom/controls/field.ts';
import { HOLDER } from '../../../dom/controls/hidden-fields.ts';
import { CHROME } from '../../../dom/markup.ts';
import type { Change, Update } from '../../../store/change.ts';
import { RowState } from '../../../store/row-state.ts';
import { RowStore } from '../../../store/row-store.ts';
import { sameOrBlank } from '../../../values/field-value.ts';
import { errorOfControl } from '../cell-errors.ts';
import { nearestList, rowHosts } from '../registry.ts';

const NO_FIELD = `${HOLDER}, ${CHROME}, [${COMPANION}], [data-mv-part=marker], [name=__Invariant], template`;

/** The fields of a form that are in no list, as a store of one row. Each is known by its name. */
export class PlainFields {
  readonly store = new RowStore();
  readonly row = new RowState();
  fields = new Map<string, FieldControls>();
  readonly #form: HTMLElement;
  /** The first control of each field, and how many it has. */
  #scanned = new Map<string, [Control, number]>();

  constructor(form: HTMLElement) {
    this.#form = form;
    this.store.loadRows([this.row], [this.row]);
    this.store.subscribe((update) => update.options.fromControls ?? this.#show(update));
  }

  /** Finds the fields, and reports to the store what they hold. */
  read(): void {
    const { row } = this;
    if (this.#form.isConnected) this.#scan();
    const changes = [...this.fields].flatMap(([field, controls]): Change[] => {
      const value = controls.read();
      const error = sameOrBlank(value, row.storedValue(field)) ? undefined : errorOfControl(controls);
      return [{ op: 'set', row, field, value, error }];
    });
    const gone = [...row.edits.keys()].filter((field) => !this.fields.has(field));
    for (const field of gone) changes.push({ op: 'set', row, field, value: row.storedValue(field) });
    this.store.apply(changes, 'edit', { fromControls: true });
  }

  #scan(): void {
    const form = this.#form;
    const groups = new Map<string, [Control, ...Control[]]>();
    // It never descends into a list, so that its cost does not grow with the rows.
    const visit = (element: Element) => {
      const list = rowHosts.get(element);
      if (element.matches(NO_FIELD) || (list && (list.ownsFields || list.mode === 'immediate'))) return;
      inputTags.get(element)?.prepare();
      const name = holdsValue(element) && nameOf(element);
      if (name) groups.set(name, [...(groups.get(name) ?? []), element] as [Control]);
      if (element.localName === 'select') return;
      for (const child of [...Reflect.get(Element.prototype, 'children', element)]) {
        // An inner form may keep a draft of its own.
        if (!child.hasAttribute('data-mv-draft')) visit(child);
      }
    };
    visit(form);
    const id = form.getAttribute('id');
    const outside = id
      ? (form.getRootNode() as ParentNode).querySelectorAll(`[form="${CSS.escape(id)}"]`)
      : [];
    for (const control of outside) if (!form.contains(control) && !nearestList(control)) visit(control);

    const [known, scanned] = [this.fields, this.#scanned];
    this.fields = new Map();
    this.#scanned = new Map();
    for (const [name, controls] of groups) {
      const [first, count] = scanned.get(name) ?? [];
      const kept = first === controls[0] && count === controls.length ? known.get(name) : undefined;
      const field = kept ?? controlsOfField(controls, name.endsWith('[]'));
      this.fields.set(name, field);
      this.#scanned.set(name, [controls[0], controls.length]);
      if (!this.row.original.has(name)) this.row.original.set(name, field.initial);
    }
  }

  /** There is no `change` event, on which a page may submit. A view list needs one to follow its selector. */
  #show({ edited }: Update): void {
    const { row } = this;
    const changed = [...this.fields].filter(([name]) => edited.get(row)?.includes(name));
    const values = changed.map(([name, field]) => [field, row.value(name), row.errors.get(name)] as const);
    const write = () => values.forEach(([field, value]) => field.write(value));
    write();
    for (const [{ controls }] of values) {
      const control = controls.find(({ checked }) => checked) ?? controls[0];
      // An autocomplete would search for its text.
      const target = shownControl(control).closest('mv-autocomplete') ?? control;
      target.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
      if (control.matches('[data-mv-select]')) control.dispatchEvent(new Event('change', { bubbles: true }));
    }
    // A field that depends on another has just been cleared.
    write();
    for (const [{ controls }, , error] of values) {
      const tag = controls[0].closest<Element & { judge?(): void }>('mv-text-box, mv-date-input');
      if (!tag || error?.text === undefined) continue;
      if (controls[0].value !== error.text) controls[0].value = error.text;
      tag.judge?.();
    }
  }
}
