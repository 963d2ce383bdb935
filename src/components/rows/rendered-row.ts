import { isFile, isHidden } from '../../dom/controls/control.ts';
import { nextParkingPlace, type FieldName } from '../../dom/controls/field-name.ts';
import { controlsOfField, type FieldControls } from '../../dom/controls/field.ts';
import { GENERATED, hiddenInput } from '../../dom/controls/hidden-fields.ts';
import { contentOf } from '../../dom/markup.ts';
import type { Entry } from '../../server-adapters/adapter.ts';
import { fieldOfList, joinName, manyName, nameOfRow } from '../../server-adapters/names.ts';
import type { RowState } from '../../store/row-state.ts';
import { holdsFiles, isBlank, isMany, toText } from '../../values/field-value.ts';
import { normalizePath } from '../../values/path.ts';
import type { RowHost } from './host.ts';
import { renderedRows } from './registry.ts';
import { displayParts, scanRow, type RowParts } from './row-scan.ts';
import type { Posting, RowType } from './row-type.ts';
import type { Operation } from './settings.ts';
import { ownWrites } from '../../dom/own-writes.ts';

/** A row's element and its controls. It keeps their names in step with the row's index. */
export class RenderedRow {
  readonly element: HTMLElement;
  /** In a virtual grid an element can be given to another row. */
  state: RowState;
  /** The row was made here, so the names in it may be relative. */
  readonly fromTemplate: boolean;
  /** The list that shows the row, or last did. */
  list: RowHost;
  /** The list that the row first appeared in. */
  origin: RowHost;
  /** The row type that the row's markup is a copy of, if it is one. */
  madeFrom: RowType | undefined;
  /** In immediate mode: whether this row is open for editing. */
  isOpen = false;
  /** The user or the page may hold on to the element, so it stays with its row when that is scrolled away. */
  isKept = false;
  /** Whether the features have seen the row with its current data. */
  isBound = false;
  /**
   * The row is in a long list from the server, and has not been near the viewport. Only its fields and its buttons are
   * known, and its typed inputs are not formatted. `wake` does the rest.
   */
  isAsleep = false;
  /** Whether it has hidden inputs for the data that no control shows, so that its controls post the whole row. */
  isComplete = false;
  /** A shallow copy of the data that it shows. The page may change that object in place. */
  shownData: object | undefined;
  /** The row's position among those listed, or -1. */
  position = -1;
  /** Part of the row's ids. Unlike the index, it never changes. */
  serial = 0;
  /** The prefix of the row's ids. It is computed on first use. */
  prefix: string | undefined;
  /** The index in the post, if the row is posted. */
  index: number | undefined;
  /** The operations that the row or its type allows, if either restricts them. */
  operations: readonly Operation[] | undefined;
  fields = new Map<string, FieldControls>();
  parts!: RowParts;

  readonly #parkingPlace = nextParkingPlace();
  #namedAs: string | undefined;

  constructor(list: RowHost, element: HTMLElement, row: RowState, fromTemplate: boolean) {
    this.list = this.origin = list;
    this.element = element;
    this.state = row;
    this.fromTemplate = fromTemplate;
    renderedRows.set(element, this).set(row, this);
  }

  /** The row's index in the store, which a query does not change. */
  get storeIndex(): number {
    return this.list.store.indexOf(this.state);
  }

  get isStored(): boolean {
    return this.list.store.isStored(this.state);
  }

  /** Whether a submit would find anything to post. */
  get posts(): boolean {
    if (this.parts.nested.size > 0 || this.parts.pending.size > 0) return true;
    for (const field of this.fields.values()) if (field.posts) return true;
    return false;
  }

  allows(operation: Operation): boolean {
    return (
      this.list.settings.operations.includes(operation) && (this.operations?.includes(operation) ?? true)
    );
  }

  /** Finds the row's controls and nested lists, unless they are `matched`. A known field keeps its original value. */
  scan(matched?: RowParts): void {
    const { state } = this;
    if (this.madeFrom?.isDisplayOnly) {
      this.parts = displayParts(this.element);
      return;
    }
    let parts = matched ?? scanRow(this);
    state.lists.clear();
    for (const [nested, name] of parts.nested) {
      state.lists.set(normalizePath(fieldOfList(this.list.adapter, name)), nested.store);
      nested.nestIn(this, name);
    }
    // A nested list takes its markers and stray fields out of this row.
    if (parts.nested.size > 0) parts = scanRow(this);

    const known = this.fields;
    this.parts = parts;
    this.fields = new Map();
    for (const [name, { controls, many }] of parts.groups) {
      const field = controlsOfField(controls, many);
      const before = known.get(name);
      // PHP and Rails keep only the last of several values, unless the name ends in [].
      if (field.isMany && !many && name && this.fromTemplate) {
        this.#extendNames(name, this.list.adapter.manySuffix ?? '');
      }
      if (!state.original.has(name)) state.original.set(name, field.initial);
      if (before?.controls[0] === field.controls[0]) field.initial = before.initial;
      else if (before?.controls[0].hasAttribute(GENERATED) && field.hasHiddenInput) {
        // A custom element has been defined, and takes over from the hidden input that held its value until now.
        field.load(before.read());
        state.original.set(name, field.initial);
        state.edits.delete(name);
        for (const standIn of before.controls) standIn.remove();
      }
      this.fields.set(name, field);
    }
    for (const name of known.keys()) {
      if (!this.fields.has(name)) {
        for (const values of [state.original, state.edits, state.errors]) values.delete(name);
      }
    }
    state.owner?.track(state);

    this.forgetName();
    if (!this.element.isConnected) this.park();
  }

  /** Formats the inputs of a sleeping row, and finds its bindings. */
  wake(): void {
    if (!this.isAsleep) return;
    this.isAsleep = false;
    ownWrites(() => {
      this.scan();
      this.list.notify((hooks) => hooks.bindRow?.(this));
    });
  }

  /** Adds hidden inputs, named relative to the row. */
  addHidden(entries: readonly Entry[]): void {
    if (entries.length === 0) return;
    contentOf(this.element).append(...entries.map(hiddenInput));
    this.scan();
  }

  /** Writes the store's values into the controls. */
  showValues(fields: readonly string[]): void {
    const { list, state } = this;
    const entries: Entry[] = [];
    // Where the controls are the post, an edit needs one. Several choices in hidden inputs need one each.
    for (const name of list.hasEveryRow || this.isComplete ? fields : []) {
      const value = state.value(name);
      const controls = this.fields.get(name)?.controls ?? [];
      if (controls.length === 0 ? !state.edits.has(name) : !isMany(value) || !controls.every(isHidden)) {
        continue;
      }
      const count = isMany(value) ? Math.max(value.length, 1) : 1;
      for (const surplus of controls.slice(count)) surplus.remove();
      const posted = isMany(value) ? manyName(list.adapter, name) : name;
      for (let at = controls.length; at < count; at++) {
        entries.push([posted, toText(state.storedValue(name))]);
      }
      if (controls.length > count) this.scan();
    }
    this.addHidden(entries);
    for (const name of fields) this.fields.get(name)?.write(state.value(name));
  }

  /** Puts the controls back to the values that they first showed. */
  restore(): void {
    for (const [name, field] of this.fields) {
      if (name !== this.list.store.orderField) field.write(field.initial);
    }
  }

  rename(rowName: string, posting: Posting): void {
    const { adapter } = this.list;
    const { isStored } = this;
    const namedAs = `${rowName} ${posting} ${String(isStored)}`;
    if (namedAs === this.#namedAs) return;
    this.#namedAs = namedAs;
    if (rowName === this.parts.asRendered?.rowName && posting === 'all' && isStored) return;

    for (const name of this.#names) {
      name.write(adapter, rowName, this.#isPosted(name, posting, isStored), this.#parkingPlace);
    }
    for (const [nested, name] of this.parts.nested) {
      nested.postAs(joinName(adapter, rowName, name), name, posting);
    }
  }

  /** A name for a row that is not posted. It does not change as rows move, so moving costs the row nothing. */
  get unpostedName(): string {
    const { adapter, postName = '', store } = this.list;
    return nameOfRow(adapter, postName, `x${this.serial}`, store.plain);
  }

  /** Makes the next `rename` look at every control again. */
  forgetName(): void {
    this.#namedAs = undefined;
  }

  /** Gives the row's radios temporary names, so that inserting the row does not uncheck any in the page. */
  park(): void {
    this.forgetName();
    for (const name of this.#names) name.park(this.#parkingPlace);
    for (const nested of this.parts.nested.keys()) for (const row of nested.rows) row.park();
  }

  get #names(): FieldName[] {
    const { parts } = this;
    parts.names = parts.asRendered?.names() ?? parts.names;
    parts.asRendered = undefined;
    return parts.names;
  }

  #extendNames(field: string, suffix: string): void {
    for (const name of this.#names) if (normalizePath(name.relative) === field) name.relative += suffix;
  }

  #isPosted({ element, relative }: FieldName, posting: Posting, isStored: boolean): boolean {
    const value = () => this.state.value(normalizePath(relative));
    if (posting !== 'all') return posting === 'files' && isFile(element) && holdsFiles(value());
    // Rails raises on an id that is not in the association, so a row from another list arrives without its own.
    const { adapter, store } = this.list;
    const isOldKey =
      !isStored && !!adapter.deleteFlag && isHidden(element) && store.keyFields.includes(relative);
    return !isOldKey || isBlank(value());
  }
}
