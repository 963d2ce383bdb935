import { type FieldValue, isMany, toText } from '../../values/field-value.ts';
import { type Control, isFile } from './control.ts';
import { type Editor, editors } from './editors.ts';
import { NativeField } from './native-field.ts';
import { VIEW } from './switch-off.ts';

export type Controls = readonly [Control, ...Control[]];

/** The controls of a row that share a name, read and written as one value. */
export interface FieldControls {
  /** The visible controls, if there are any. A checkbox's hidden input never changes. */
  readonly controls: Controls;
  readonly hasHiddenInput: boolean;
  readonly isMany: boolean;
  readonly disabled: boolean;
  /** Whether a submit would find anything to post. */
  readonly posts: boolean;
  /** The value that resetting the form restores. */
  initial: FieldValue;
  read(): FieldValue;
  write(value: FieldValue): void;
  /** Makes `value` the default too, so that it outlives a reset and a copy of the markup. */
  load(value: FieldValue, data?: unknown): void;
}

/** Whether the field's value is a list of files, and not the text of a stored one. */
export function readsFiles(field: FieldControls): boolean {
  return isFile(field.controls[0]) && isMany(field.read());
}

export function controlsOfField(controls: Controls, namedAsMany: boolean): FieldControls {
  const [first, ...others] = controls.length > 1 ? byView(controls) : [];
  if (first && others.length > 0) {
    return new FieldInViews(
      controlsOfField(first, namedAsMany),
      others.map((own) => controlsOfField(own, namedAsMany)),
    );
  }
  const [posting, another] = controls.filter((control) => editors.has(control));
  const editor = posting && !another && !namedAsMany ? editors.get(posting) : undefined;
  return posting && editor
    ? new EditorField(posting, editor, controls.length > 1)
    : new NativeField(controls, namedAsMany);
}

function byView(controls: Controls): Controls[] {
  const groups = new Map<Element | null, Controls>();
  for (const control of controls) {
    const view = control.closest(VIEW);
    groups.set(view, [...(groups.get(view) ?? []), control] as unknown as Controls);
  }
  const lists = new Set([...groups.keys()].map((view) => view?.closest('mv-view-list')));
  return lists.size === 1 ? [...groups.values()] : [];
}

class EditorField implements FieldControls {
  readonly controls: Controls;
  readonly hasHiddenInput: boolean;
  readonly isMany = false;
  initial: FieldValue;
  readonly #posting: Element;
  readonly #editor: Editor;

  constructor(posting: Element, editor: Editor, hasHiddenInput: boolean) {
    this.controls = [editor.shown];
    this.hasHiddenInput = hasHiddenInput;
    this.initial = editor.initial;
    this.#posting = posting;
    this.#editor = editor;
  }

  get disabled(): boolean {
    return this.#posting.matches(':disabled');
  }

  get posts(): boolean {
    return !this.disabled;
  }

  read(): FieldValue {
    return this.#editor.read();
  }

  write(value: FieldValue): void {
    if (toText(value) !== this.read()) this.#editor.write(toText(value), false);
  }

  load(value: FieldValue, data?: unknown): void {
    this.#editor.write(toText(value), true, data);
    this.initial = this.read();
  }
}

/** A field that several views of one view list have. Its value is that in the selected view. */
class FieldInViews implements FieldControls {
  readonly controls: Controls;
  readonly hasHiddenInput = false;
  readonly isMany: boolean;
  initial: FieldValue;
  readonly #fields: readonly [FieldControls, ...FieldControls[]];

  constructor(first: FieldControls, others: FieldControls[]) {
    this.#fields = [first, ...others];
    this.controls = [...first.controls, ...others.flatMap(({ controls }) => controls)];
    this.isMany = first.isMany;
    this.initial = this.#selected.initial;
  }

  get #selected(): FieldControls {
    return this.#fields.find(({ disabled }) => !disabled) ?? this.#fields[0];
  }

  get disabled(): boolean {
    return this.#selected.disabled;
  }

  get posts(): boolean {
    return this.#selected.posts;
  }

  read(): FieldValue {
    return this.#selected.read();
  }

  /** Writes to all the views, since the selected view may be set after this field. */
  write(value: FieldValue): void {
    for (const field of this.#fields) field.write(value);
  }

  load(value: FieldValue, data?: unknown): void {
    for (const field of this.#fields) field.load(value, data);
    this.initial = this.read();
  }
}
