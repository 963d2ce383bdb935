import { DataReader } from '../../../store/data.ts';
import type { Row } from '../../../store/row.ts';
import { fieldOfList } from '../../../server-adapters/names.ts';
import { isBlank, toFieldValue } from '../../../values/field-value.ts';
import { getPath, isObject, sameData } from '../../../values/path.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';
import { rowOfKey } from '../editing/hydrate.ts';
import { checkKeys, implyPositions, keyText, settleKeys } from '../keys.ts';
import { takeLooseFields } from '../editing/loose-fields.ts';
import { HOLDER } from '../../../dom/controls/hidden-fields.ts';
import { createRow, isRendered, renderedRows } from './create-row.ts';
import { Held } from './held.ts';
import { ROW_TYPE } from './row-types.ts';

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
  const held = new Held(dom);
  const reader = new DataReader(collection);
  const bySource = new Map(dom.host.editable ? [] : shown.map((row) => [row.row.source, row]));
  const kept = new Set<DomRow>();
  const places = data.flatMap((source, position) => {
    const standIn = held.claim(source);
    // A deleted row stays deleted when its page comes again.
    if (standIn) return held.isDeleted(standIn) ? [] : [{ source, standIn }];
    const row = bySource.get(source) ?? shown[position];
    const isFree = row && !row.isEditor && !held.rows.includes(row) && !kept.has(row);
    const fits = isFree && (row.fromTemplate ? !isRendered(source) : row.row.source === source);
    if (!fits || !sameData(reader.current(row.row), source)) return [{ source }];
    kept.add(row);
    return [{ source, row }];
  }) as { source: unknown; row?: DomRow; standIn?: Row }[];

  const staying = new Set([...kept, ...held.rows].map(({ element }) => element));
  for (const source of data) if (isObject(source)) staying.add(renderedRows.get(source) as HTMLElement);
  for (const element of elements) if (!staying.has(element)) element.remove();
  // A server that renders a rejected post lists its deletes. The holder's are only those of a copy of the page.
  const isServers = collection.initial.length === 0 && !dom.host.querySelector(`:scope > ${HOLDER}`);
  const { deletedKeys } = takeLooseFields(dom, elements);

  const rows = held.around(
    places.flatMap(
      ({ source, row, standIn }) =>
        standIn ?? (row ? accept(row, source) : storedRow(dom, source))?.row ?? [],
    ),
  );
  settleKeys(dom, rows, data.length > 0);
  const hasKey = ({ source }: Row) =>
    collection.keyFields.every((field) => !isBlank(toFieldValue(getPath(source, field))));
  const loaded = [...rows.filter((row) => held.isStored(row) ?? hasKey(row)), ...held.deleted];
  if (isServers && deletedKeys.length > 0) {
    const keyOf = keyText(dom);
    const keys = new Set(rows.map(keyOf));
    for (const row of deletedKeys.map((posted) => rowOfKey(dom, posted))) {
      if (!keys.has(keyOf(row))) loaded.push(row);
    }
  }
  implyPositions(dom, loaded);
  collection.load(rows, loaded, dom.isPartial ? loaded : rows);
  checkKeys(dom);
}

export function storedRow(dom: DomCollection, source: unknown, isEditor = false): DomRow | undefined {
  const { rowTypes } = dom;
  const written = isObject(source) ? renderedRows.get(source)?.getAttribute(ROW_TYPE) : undefined;
  const choice = written ?? rowTypes.choiceFor(source);
  const type = rowTypes.require(choice);
  // A row of an unknown type is still the user's data, so it is shown as well as may be.
  return createRow(dom, source ?? null, type ?? rowTypes.all[0], type ? choice : choice?.toString(), {
    stored: true,
    isEditor,
  });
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
