/** What a model gives a grid: its columns, its row types, and the layout of its detail dialog. */

import { words } from '../../../dom/attributes.ts';
import type { FieldDefinition, Part } from '../../../model/definition.ts';
import {
  fieldsOf,
  forRoles,
  keyFieldsOf,
  leavesOf,
  mapFields,
  nameOfVariant,
} from '../../../model/fields.ts';
import type { Model } from '../../../model/model.ts';
import { toText } from '../../../values/field-value.ts';
import type { Column } from '../../rows/columns/columns.ts';
import { Conditions } from '../../rows/models/conditions.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import type { GridAttributes, GridRowType } from '../grid-attributes.ts';
import type { GridModel } from '../grid-host.ts';

interface Derived {
  parts: readonly Part[];
  columns: Column[];
  rowTypes: GridAttributes['rowTypes'];
  conditions: Conditions;
}

export class ModelColumns implements GridModel {
  readonly model: Model;
  readonly keyField: string;
  /** The field whose variants are the row types. */
  readonly #union: FieldDefinition | undefined;
  readonly #grid: GridAttributes;
  #known: [given: unknown[], derived: Derived] | undefined;

  constructor(model: Model, grid: GridAttributes) {
    this.model = model;
    this.#grid = grid;
    this.keyField = keyFieldsOf(model.definition).join(' ');
    this.#union = fieldsOf(model.definition.fields, () => []).find(({ variants }) => variants?.length);
  }

  get typeField(): string | undefined {
    return this.#union?.field;
  }

  get columns(): Column[] {
    return this.#derived.columns;
  }

  get rowTypes(): GridAttributes['rowTypes'] {
    return this.#derived.rowTypes ?? this.#grid.rowTypes;
  }

  get hasLists(): boolean {
    return leavesOf(this.#derived.parts).some(({ type }) => type === 'list');
  }

  seedOf(rowType: string | undefined): object | undefined {
    const variant = this.#union?.variants?.find(({ value }) => toText(value) === rowType);
    return variant && { [this.#union?.field ?? '']: variant.value };
  }

  /** The fields of a detail dialog, with what the grid's own columns say of them. */
  layout(hasLists: boolean): Part[] {
    const given = this.#given;
    const inModel = leavesOf(this.model.definition.fields).map(({ field }) => field);
    const parts = mapFields(this.#derived.parts, (field, path) => {
      if (field.type === 'list' && !hasLists) return undefined;
      const own = given.find((column) => column.field === path) as FieldDefinition | undefined;
      // A row's type is chosen by its add button.
      return { ...field, ...own, field: field.field, ...(path === this.typeField && { readonly: true }) };
    });
    return [...parts, ...(given.filter(({ field }) => field && !inModel.includes(field)) as Part[])];
  }

  applyConditions(row: RenderedRow): void {
    this.#derived.conditions.bindRow(row);
  }

  get #given(): readonly Column[] {
    const { columns } = this.#grid;
    return Array.isArray(columns) ? (columns as Column[]) : [];
  }

  get #derived(): Derived {
    const { columns, roles, rowTypes } = this.#grid;
    const given = [columns, roles, rowTypes];
    if (!this.#known?.[0].every((each, index) => each === given[index])) {
      this.#known = [given, this.#derive()];
    }
    return this.#known[1];
  }

  #derive(): Derived {
    const { roles, rowTypes: own } = this.#grid;
    const parts = forRoles(this.model.definition.fields, words(roles));
    const columns = this.#columnsOf(leavesOf(parts));
    const types = this.#union?.variants?.map((variant): [string, GridRowType<unknown>] => {
      const name = toText(variant.value);
      const choose = ({ field, variants = [] }: FieldDefinition) =>
        variants.filter(({ value }) => field !== this.typeField || value === variant.value);
      const mine = this.#columnsOf(leavesOf(parts, choose));
      const blank = ({ field, label, detailOnly, hidden }: Column) => ({
        field,
        label,
        detailOnly,
        hidden,
        compute: () => '',
      });
      const aligned = columns.map(
        (column) => mine.find(({ field }) => field === column.field) ?? blank(column),
      );
      return [name, { label: nameOfVariant(variant), columns: aligned, ...own?.[name] }];
    });
    return {
      parts,
      columns,
      rowTypes: types && Object.fromEntries(types),
      conditions: new Conditions(parts),
    };
  }

  /** The grid's own `columns` choose what the table shows. The rest is left to the dialog. */
  #columnsOf(leaves: readonly FieldDefinition[]): Column[] {
    const given = this.#given;
    const inModel = leavesOf(this.model.definition.fields).map(({ field }) => field);
    const all = new Map<string, Column>();
    for (const leaf of leaves.filter(({ type }) => type !== 'list')) {
      const detailOnly = leaf.detailOnly ?? (leaf.multiple || leaf.editor === 'password' || undefined);
      const readonly = leaf.readonly || leaf.field === this.typeField;
      if (!all.has(leaf.field)) all.set(leaf.field, { type: 'text', ...leaf, detailOnly, readonly });
    }
    if (given.length === 0) return [...all.values()];
    const chosen = given
      .filter(({ field }) => all.has(field) || !inModel.includes(field))
      .map((column) => ({ ...all.get(column.field), detailOnly: false, ...column }));
    const rest = [...all.values()].filter(({ field }) => !given.some((column) => column.field === field));
    return [...chosen, ...rest.map((column) => ({ ...column, detailOnly: !column.hidden }))];
  }
}
