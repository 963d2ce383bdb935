import { DataReader } from '../../collection/data.ts';
import type { Row } from '../../collection/row.ts';
import { fieldOfList } from '../../server-adapters/names.ts';
import { isBlank, toFieldValue } from '../../values/field-value.ts';
import { getPath, sameData } from '../../values/path.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import type { DomRow } from '../collection/dom-row.ts';
import { checkKeys, implyPositions, settleKeys } from '../collection/keys.ts';
import { takeLooseFields } from '../collection/loose-fields.ts';
import { createRow } from './create-row.ts';

/**
 * Replaces the collection's rows, shown by `elements`, with those of `data`, as the stored ones. A row that shows its
 * data already is kept: an app that passes each edit back as new data must not interrupt the typing.
 */
export function loadData(
  dom: DomCollection,
  data: readonly unknown[],
  elements: readonly HTMLElement[],
): void {
  const { collection, rows: shown } = dom;
  const reader = new DataReader(collection);
  const keepable = data.map((source, position) => {
    const row = shown[position];
    return row?.fromTemplate && sameData(reader.current(row.row), source) ? row : undefined;
  });
  const kept = new Set(keepable.map((row) => row?.element));
  for (const element of elements) if (!kept.has(element)) element.remove();
  takeLooseFields(dom, elements);

  const rows = data.flatMap((source, position) => {
    const row = keepable[position];
    return (row ? accept(row, source) : storedRow(dom, source))?.row ?? [];
  });
  settleKeys(dom, rows, rows.length > 0);
  const hasKey = ({ source }: Row) =>
    collection.keyFields.every((field) => !isBlank(toFieldValue(getPath(source, field))));
  const loaded = rows.filter(hasKey);
  implyPositions(dom, loaded);
  collection.load(rows, loaded);
  checkKeys(dom);
}

function storedRow(dom: DomCollection, source: unknown): DomRow | undefined {
  const { rowTypes } = dom;
  const choice = rowTypes.choiceFor(source);
  const type = rowTypes.require(choice);
  // A row of an unknown type is still the user's data, so it is shown as well as may be.
  return createRow(dom, source ?? null, type ?? rowTypes.all[0], type ? choice : choice?.toString(), true);
}

/** Takes what the row shows as what is stored. */
function accept(domRow: DomRow, source: unknown): DomRow {
  const { fields, home, parts, row } = domRow;
  row.source = source;
  domRow.origin = home;
  for (const [name, field] of fields) row.addField(name, (field.initial = field.read()));
  for (const [nested, name] of parts.nested) {
    const rows = getPath(source, fieldOfList(home.adapter, name));
    nested.sync(Array.isArray(rows) ? rows : []);
  }
  return domRow;
}
