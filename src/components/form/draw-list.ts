/** An array in a form: a child grid where its rows are flat, and otherwise a sortable list of cards. */

import { type FieldDefinition, isSection, type Part, type Variant } from '../../model/definition.ts';
import { fieldsOf, keyFieldsOf, labelOf, leavesOf, mapFields, nameOfVariant } from '../../model/fields.ts';
import { toText } from '../../values/field-value.ts';
import { getPath } from '../../values/path.ts';
import type { CollectionElement } from '../rows/list-element.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import { domCollections } from '../rows/registry.ts';
import { type Attributes, element } from '../../dom/element.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { Connections } from '../rows/columns/connections.ts';
import { DerivedCells } from '../rows/columns/derived-cells.ts';
import { editor } from '../rows/columns/editors.ts';
import { ROW_TYPE } from '../rows/templates/row-types.ts';
import { Conditions } from './conditions.ts';
import { Drawing } from './drawing.ts';
import { columnsOf } from './own-columns.ts';

export function drawList(list: FieldDefinition, outer: Drawing): HTMLElement {
  const { context } = outer;
  const rows = outer.samples.flatMap((data) => {
    const own = getPath(data, list.field);
    return Array.isArray(own) ? (own as unknown[]) : [];
  });
  const drawingOf = () => new Drawing({ ...context, posts: false }, rows, `${outer.base}${list.field}.`);
  const parts = partsOf(list);
  const leaves = leavesOf(parts);
  const isFlat =
    !list.item &&
    list.editor !== 'cards' &&
    leaves.every(({ type, variants }) => type !== 'list' && !variants);
  const isShown = context.mode === 'readonly' || !!list.readonly;
  if (isShown && !isFlat) return outer.layout(shownRows(list, parts, rows), { ...list, readonly: true });

  const drawing = drawingOf();
  const tag = isFlat ? table(leaves, drawing, isShown) : cards(list, parts, drawing, drawingOf);
  tag.ariaLabel = labelOf(list);
  if (isShown) return Object.assign(tag, { rows });

  const bounds = { min: list.min ?? (list.required ? 1 : undefined), max: list.max };
  for (const [name, value] of Object.entries({
    name: list.field,
    ...bounds,
    'key-field': list.key?.join(' '),
  })) {
    if (value !== undefined) tag.setAttribute(name, String(value));
  }
  domCollections.get(tag)?.features.push(new Conditions(parts));
  outer.columns.push({ field: list.field, label: labelOf(list), type: 'list', columns: drawing.columns });
  return tag;
}

/** A key that the server gives is of no use to the reader of a list. */
function partsOf(list: FieldDefinition): readonly Part[] {
  if (list.item) return [{ label: labelOf(list), ...list.item, field: '' }];
  const keys = keyFieldsOf(list);
  return mapFields(list.fields ?? [], (field, path) =>
    field.readonly && keys.includes(path) ? { hidden: true, ...field } : field,
  );
}

function table(leaves: readonly FieldDefinition[], drawing: Drawing, isShown: boolean): CollectionElement {
  const { dom, detached } = drawing.context;
  const columns = leaves.map((leaf) => drawing.settle({ ...leaf, detailOnly: false }));
  detached.push(element('div', {}, ...columns.flatMap((column) => editor(column, dom.adapter))));
  const grid = element('mv-grid', isShown ? {} : { mode: 'batch', 'footer-buttons': 'add' });
  return Object.assign(grid, { columns });
}

/** Where nothing is edited, each row is a nested object named by its index. */
function shownRows(list: FieldDefinition, parts: readonly Part[], rows: readonly unknown[]): Part[] {
  return rows.map((_, index) => ({
    ...(list.item ?? { type: 'group', fields: parts }),
    field: String(index),
    label: String(index + 1),
  }));
}

function cards(
  list: FieldDefinition,
  parts: readonly Part[],
  drawing: Drawing,
  drawingOf: () => Drawing,
): CollectionElement {
  const { dom, detached } = drawing.context;
  const union = fieldsOf(parts).find(({ variants }) => variants?.length);
  const icon = (attributes: Attributes) =>
    name(element('button', { type: 'button', ...attributes, [GENERATED]: true }));
  const name = (button: HTMLElement) => {
    button.textContent = button.title = dom.translate(button.dataset.mvAction ? 'delete' : 'handle');
    return button;
  };

  const card = (own: Drawing, variant?: Variant) => {
    const [item] = list.item ? leavesOf(parts) : [];
    const content = item
      ? element('div', {}, ...editor(own.settle(item), dom.adapter))
      : own.layout(variant && union ? withVariant(parts, union, variant) : parts);
    if (variant) content.prepend(element('strong', {}, nameOfVariant(variant)));
    return element(
      'li',
      { 'data-mv-part': item ? 'item' : 'card' },
      icon({ 'data-mv-handle': true }),
      content,
      icon({ 'data-mv-action': 'delete' }),
    );
  };
  const variants = union?.variants ?? [undefined];
  const types = variants.map((variant) => ({
    name: variant && toText(variant.value),
    label: variant && nameOfVariant(variant),
    operations: undefined,
    root: card(drawing, variant),
  }));
  if (union) drawing.settle(union);
  detached.push(...types.map(({ root }) => root));

  const adders = types.map((type) =>
    element('button', { type: 'button', 'data-mv-action': 'add', [ROW_TYPE]: type.name }),
  );
  const languageChanged = (rows: readonly DomRow[]) => {
    for (const [index, adder] of adders.entries()) {
      const type = types[index]?.label;
      adder.textContent = type ? dom.translate('addType', { type }) : dom.translate('add');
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
  tag.renderRow = (_, wanted) =>
    card(
      drawingOf(),
      variants[
        Math.max(
          0,
          types.findIndex((type) => type.name === wanted),
        )
      ],
    );
  const own = domCollections.get(tag);
  const columns = columnsOf(() => drawing.columns);
  own?.features.push(
    { rowTypes: () => types, languageChanged },
    new Connections(own, columns),
    new DerivedCells(columns),
  );
  return tag;
}

/** In a list a variant is a row type: it is chosen by its add button, and has no control. */
function withVariant(parts: readonly Part[], union: FieldDefinition, variant: Variant): Part[] {
  return parts.flatMap((part) => {
    if (isSection(part)) return { ...part, fields: withVariant(part.fields, union, variant) };
    return part === union ? variant.fields : part;
  });
}
