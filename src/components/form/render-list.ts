/** An array in a form: a child grid where its rows are flat, and otherwise a sortable list of cards. */

import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { element, type Attributes } from '../../dom/element.ts';
import { isSection, type FieldDefinition, type Part, type Variant } from '../../model/definition.ts';
import { fieldsOf, keyFieldsOf, labelOf, leavesOf, mapFields, nameOfVariant } from '../../model/fields.ts';
import { toText } from '../../values/field-value.ts';
import { getPath } from '../../values/path.ts';
import { derivedCells } from '../rows/columns/derived-cells.ts';
import { editor } from '../rows/columns/editors.ts';
import { lookups } from '../rows/columns/lookups.ts';
import type { ListElement } from '../rows/list-element.ts';
import { Conditions } from '../rows/models/conditions.ts';
import { rowHosts } from '../rows/registry.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import { ROW_TYPE } from '../rows/row-type.ts';
import { FieldRenderer } from './field-renderer.ts';
import { columnsOf } from './own-columns.ts';
import { ROW_BUTTONS } from '../rows/action-names.ts';

export function renderList(definition: FieldDefinition, outer: FieldRenderer): HTMLElement {
  const { context } = outer;
  const rows = outer.samples.flatMap((data) => {
    const own = getPath(data, definition.field);
    return Array.isArray(own) ? (own as unknown[]) : [];
  });
  const rendererOf = () =>
    new FieldRenderer({ ...context, posts: false }, rows, `${outer.base}${definition.field}.`);
  const parts = partsOf(definition);
  const leaves = leavesOf(parts);
  const isFlat =
    !definition.item &&
    definition.editor !== 'cards' &&
    leaves.every(({ type, variants }) => type !== 'list' && !variants);
  const isShown = context.mode === 'readonly' || !!definition.readonly;
  if (isShown && !isFlat) {
    return outer.layout(shownRows(definition, parts, rows), { ...definition, readonly: true });
  }

  const renderer = rendererOf();
  const tag = isFlat ? table(leaves, renderer, isShown) : cards(definition, parts, renderer, rendererOf);
  tag.ariaLabel = labelOf(definition);
  if (isShown) return Object.assign(tag, { rows });

  // A list that may be empty is held to its minimum by the form's validation alone.
  const bounds = {
    min: definition.optional ? undefined : (definition.min ?? (definition.required ? 1 : undefined)),
    max: definition.max,
  };
  for (const [name, value] of Object.entries({
    name: definition.field,
    ...bounds,
    'key-field': definition.key?.join(' '),
    'row-buttons': isFlat ? definition.rowButtons?.join(' ') : undefined,
  })) {
    if (value !== undefined) tag.setAttribute(name, String(value));
  }
  rowHosts.get(tag)?.use(() => [new Conditions(parts)]);
  outer.columns.push({
    field: definition.field,
    label: labelOf(definition),
    type: 'list',
    columns: renderer.columns,
  });
  return tag;
}

/** A key that the server gives is of no use to the reader of a list, unless it is all that a row has. */
function partsOf(definition: FieldDefinition): readonly Part[] {
  if (definition.item) return [{ label: labelOf(definition), ...definition.item, field: '' }];
  const keys = keyFieldsOf(definition);
  const others = leavesOf(definition.fields ?? []).filter(
    ({ field, hidden }) => !hidden && !keys.includes(field),
  );
  return mapFields(definition.fields ?? [], (field, path) =>
    field.readonly && keys.includes(path) && others.length > 0 ? { hidden: true, ...field } : field,
  );
}

function table(leaves: readonly FieldDefinition[], renderer: FieldRenderer, isShown: boolean): ListElement {
  const { record, detached } = renderer.context;
  const columns = leaves.map((leaf) => renderer.compile({ ...leaf, detailOnly: false }));
  detached.push(element('div', {}, ...columns.flatMap((column) => editor(column, record.adapter))));
  const grid = element('mv-grid', isShown ? {} : { mode: 'batch', 'footer-buttons': 'add' });
  return Object.assign(grid, { columns });
}

/** Where nothing is edited, each row is a nested object named by its index. */
function shownRows(definition: FieldDefinition, parts: readonly Part[], rows: readonly unknown[]): Part[] {
  return rows.map((_, index) => ({
    ...(definition.item ?? { type: 'group', fields: parts }),
    field: String(index),
    label: String(index + 1),
  }));
}

function cards(
  definition: FieldDefinition,
  parts: readonly Part[],
  renderer: FieldRenderer,
  rendererOf: () => FieldRenderer,
): ListElement {
  const { record, detached } = renderer.context;
  const union = fieldsOf(parts).find(({ variants }) => variants?.length);
  const icon = (attributes: Attributes) =>
    name(element('button', { type: 'button', ...attributes, [GENERATED]: true }));
  const name = (button: HTMLElement) => {
    button.textContent = button.title = record.translate(
      ROW_BUTTONS[(button.dataset.mvAction ?? 'handle') as keyof typeof ROW_BUTTONS],
    );
    return button;
  };

  const card = (own: FieldRenderer, variant?: Variant) => {
    const [item] = definition.item ? leavesOf(parts) : [];
    const content = item
      ? element('div', {}, ...editor(own.compile(item), record.adapter))
      : own.layout(variant && union ? withVariant(parts, union, variant) : parts);
    if (variant) content.prepend(element('strong', {}, nameOfVariant(variant)));
    return element(
      'li',
      { 'data-mv-part': item ? 'item' : 'card' },
      icon({ 'data-mv-handle': true }),
      content,
      ...(definition.rowButtons ?? ['delete']).map((action) => icon({ 'data-mv-action': action })),
    );
  };
  const variants = union?.variants ?? [undefined];
  const types = variants.map((variant) => ({
    name: variant && toText(variant.value),
    label: variant && nameOfVariant(variant),
    operations: undefined,
    root: card(renderer, variant),
  }));
  if (union) renderer.compile(union);
  detached.push(...types.map(({ root }) => root));

  const adders = types.map((type) =>
    element('button', { type: 'button', 'data-mv-action': 'add', [ROW_TYPE]: type.name }),
  );
  const languageChanged = (rows: readonly RenderedRow[]) => {
    for (const [index, adder] of adders.entries()) {
      const type = types[index]?.label;
      adder.textContent = type ? record.translate('addType', { type }) : record.translate('add');
    }
    for (const row of rows) {
      row.element.querySelectorAll<HTMLElement>(`:scope > button[${GENERATED}]`).forEach(name);
    }
  };
  languageChanged([]);
  const tag = element(
    'mv-sortable-list',
    { 'type-field': union?.field },
    element('ul', { 'data-mv-rows': true }),
    element('div', { 'data-mv-footer': true, 'data-mv-part': 'buttons' }, ...adders),
  );
  // A copy of a card would lose the properties of the lists inside it.
  tag.renderRow = (_, wanted) => {
    const index = types.findIndex((type) => type.name === wanted);
    return card(rendererOf(), variants[Math.max(0, index)]);
  };
  const own = rowHosts.get(tag);
  const columns = columnsOf(() => renderer.columns);
  own?.use((list) => [
    { rowTypes: () => types, languageChanged },
    lookups(list, columns),
    derivedCells(list, columns),
  ]);
  return tag;
}

/** In a list a variant is a row type: it is chosen by its add button, and has no control. */
function withVariant(parts: readonly Part[], union: FieldDefinition, variant: Variant): Part[] {
  return parts.flatMap((part) => {
    if (isSection(part)) return { ...part, fields: withVariant(part.fields, union, variant) };
    return part === union ? variant.fields : part;
  });
}
