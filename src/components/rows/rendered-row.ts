import { isFile, isHidden } from '../../dom/controls/control.ts';
import { nextParkingPlace, type FieldName } from '../../dom/controls/field-name.ts';
import { fieldOf, type Field } from '../../dom/controls/field.ts';
import { GENERATED, hiddenInput } from '../../dom/controls/hidden-fields.ts';
import { contentOf } from '../../dom/markup.ts';
import type { Entry } from '../../server-adapters/adapter.ts';
import { fieldOfList, joinName } from '../../server-adapters/names.ts';
import type { Row } from '../../store/row.ts';
import { isBlank } from '../../values/field-value.ts';
import { normalizePath } from '../../values/path.ts';
import type { DomCollection } from './list-controller.ts';
import { domRows } from './registry.ts';
import { scanRow, type RowParts } from './row-scan.ts';
import type { Operation } from './settings.ts';
import type { RowType } from './templates/row-types.ts';

/** Which of a row's controls are posted. JSON cannot hold files, so they alone keep their names beside it. */
export type Posting = 'all' | 'files' | 'none';

/** A row and its element. It reads the controls into the row, and keeps their names in step with its index. */
export class DomRow {
  readonly element: HTMLElement;
  readonly row: Row;
  /** The row was made here, so the names in it may be relative. */
  readonly fromTemplate: boolean;
  /** The collection that shows the row, or last did. */
  home: DomCollection;
  /** The collection that the row first appeared in. */
  origin: DomCollection;
  /** The row type that the row's markup is a copy of, if it is one. */
  madeFrom: RowType | undefined;
  /** Where rows are saved one by one: this one is open for editing, and the others only show their values. */
  isEditor = false;
  /** Part of the row's ids. Unlike the index, it never changes. */
  serial = 0;
  /** What the row's ids begin with, once that has been asked. */
  prefix: string | undefined;
  /** The index in the post, if the row is posted. */
  index: number | undefined;
  /** What the row or its type allows, where either says. */
  operations: readonly Operation[] | undefined;
  fields = new Map<string, Field>();
  parts!: RowParts;

  readonly #parkingPlace = nextParkingPlace();
  #namedAs: string | undefined;

  constructor(home: DomCollection, element: HTMLElement, row: Row, fromTemplate: boolean) {
    this.home = this.origin = home;
    this.element = element;
    this.row = row;
    this.fromTemplate = fromTemplate;
    domRows.set(element, this).set(row, this);
  }

  get position(): number {
    return this.home.collection.rows.indexOf(this.row);
  }

  /** The same among all the rows that can be scrolled through. Where only some are drawn, `position` shifts with them. */
  get place(): number {
    return this.home.window?.positionOf(this) ?? this.position;
  }

  get isStored(): boolean {
    return this.home.collection.isStored(this.row);
  }

  /** Whether a submit would find anything to post. */
  get posts(): boolean {
    if (this.parts.nested.size > 0 || this.parts.pending.size > 0) return true;
    for (const field of this.fields.values()) if (field.posts) return true;
    return false;
  }

  allows(operation: Operation): boolean {
    return (
      this.home.settings.operations.includes(operation) && (this.operations?.includes(operation) ?? true)
    );
  }

  /** Finds the row's controls and nested collections. A field that was known keeps its original value. */
  scan(): void {
    const { row } = this;
    let parts = scanRow(this.home, this.element, this.fromTemplate);
    row.collections.clear();
    for (const [nested, name] of parts.nested) {
      row.collections.set(normalizePath(fieldOfList(this.home.adapter, name)), nested.collection);
      nested.nestIn(this, name);
    }
    // A nested collection takes its markers and stray fields out of this row.
    if (parts.nested.size > 0) parts = scanRow(this.home, this.element, this.fromTemplate);

    const known = this.fields;
    this.parts = parts;
    this.fields = new Map();
    for (const [name, { controls, many }] of parts.groups) {
      const field = fieldOf(controls, many);
      const before = known.get(name);
      // PHP and Rails keep only the last of several values, unless the name ends in [].
      if (field.isMany && !many && name && this.fromTemplate) {
        this.#extendNames(name, this.home.adapter.manySuffix ?? '');
      }
      if (!row.original.has(name)) row.addField(name, field.initial);
      if (before?.controls[0] === field.controls[0]) field.initial = before.initial;
      else if (before?.controls[0].hasAttribute(GENERATED) && field.hasTwin) {
        // A custom element has been defined, and takes over from the hidden input that held its value until now.
        field.load(before.read());
        row.addField(name, field.initial);
        for (const standIn of before.controls) standIn.remove();
      }
      this.fields.set(name, field);
    }
    for (const name of known.keys()) if (!this.fields.has(name)) row.removeField(name);

    this.forgetName();
    if (!this.element.isConnected) this.park();
  }

  /** Adds hidden inputs, named relative to the row. */
  addHidden(entries: readonly Entry[]): void {
    if (entries.length === 0) return;
    contentOf(this.element).append(...entries.map(hiddenInput));
    this.scan();
  }

  /** Reads the controls into the row, and returns the fields that have changed since the last time. */
  read(): string[] {
    const { row } = this;
    const changed: string[] = [];
    for (const [name, field] of this.fields) {
      if (name !== this.home.collection.orderField && row.edit(name, field.read())) changed.push(name);
    }
    return changed;
  }

  /** Puts the controls back to the values that they first showed. */
  restore(): void {
    for (const field of this.fields.values()) field.write(field.initial);
  }

  rename(rowName: string, posting: Posting): void {
    const { adapter } = this.home;
    const { isStored } = this;
    const namedAs = `${rowName} ${posting} ${String(isStored)}`;
    if (namedAs === this.#namedAs) return;
    this.#namedAs = namedAs;
    for (const name of this.parts.names) {
      name.write(adapter, rowName, this.#isPosted(name, posting, isStored), this.#parkingPlace);
    }
    for (const [nested, name] of this.parts.nested) {
      nested.postAs(joinName(adapter, rowName, name), name, posting);
    }
  }

  /** Makes the next `rename` look at every control again. */
  forgetName(): void {
    this.#namedAs = undefined;
  }

  /** Readies the row to enter the page without disturbing the radio groups that are there. */
  park(): void {
    this.forgetName();
    for (const name of this.parts.names) name.park(this.#parkingPlace);
    for (const nested of this.parts.nested.keys()) for (const row of nested.rows) row.park();
  }

  #extendNames(field: string, suffix: string): void {
    for (const name of this.parts.names) if (normalizePath(name.relative) === field) name.relative += suffix;
  }

  #isPosted({ element, relative }: FieldName, posting: Posting, isStored: boolean): boolean {
    const value = () => this.row.values.get(normalizePath(relative));
    if (posting !== 'all') return posting === 'files' && isFile(element) && !isBlank(value());
    // Rails raises on an id that is not in the association, so a row from another list arrives without its own.
    const { adapter, collection } = this.home;
    const isOldKey =
      !isStored && !!adapter.deleteFlag && isHidden(element) && collection.keyFields.includes(relative);
    return !isOldKey || isBlank(value());
  }
}
