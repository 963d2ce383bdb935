import { findValue } from '../../../values/path.ts';
import { canAdd } from '../rules.ts';
import type { DomCollection } from '../list-controller.ts';
import type { GridMessage } from '../../../dom/messages/grid-messages.ts';
import type { SettledColumn } from '../columns/columns.ts';
import type { GridParts } from '../../grid/parts.ts';
import { Endpoint } from './endpoint.ts';
import type { Edit } from './edit.ts';
import { RowSaveEvent } from './events.ts';

/** What turns the values of controls into data. */
export interface Typing {
  readonly columns: readonly SettledColumn[];
  readonly keyFields: readonly string[];
  /** A stored value that tells the type of the data at `path`. */
  sampleOf?(path: string): unknown;
  /** Values that no control holds, by path. */
  implied?(data: unknown): [path: string, value: unknown][];
  /** The last word on the whole. */
  finish?(data: unknown): unknown;
}

/** What an `Edit` saves: a grid's row of some type, or a form's record. */
export interface Subject extends Typing {
  readonly dom: DomCollection;
  readonly endpoint: Endpoint | undefined;
  /** Those that are open. */
  readonly edits: Set<Edit>;
  readonly mayAdd: boolean;
  readonly addFailed: GridMessage;
  eventOf(isBefore: boolean, data: unknown, previous: unknown): Event;
  /** What is shown may be older than what the server has. */
  reload(): void;
}

export function subjectOf({ dom, edits, listing, table }: GridParts, rowType: string | undefined): Subject {
  return {
    dom,
    edits,
    endpoint: Endpoint.of(dom, rowType),
    addFailed: 'addFailed',
    get columns() {
      return table.columnsOf(rowType);
    },
    get keyFields() {
      return dom.collection.keyFields;
    },
    get mayAdd() {
      return canAdd(dom, dom.rowTypes.find(rowType));
    },
    sampleOf: (path) => table.sampleOf(path),
    implied(data) {
      const { typeField } = dom.settings;
      return typeField && rowType && !findValue(data, typeField) ? [[typeField, rowType]] : [];
    },
    eventOf: (isBefore, data, previous) =>
      new RowSaveEvent(isBefore ? 'mv-before-row-save' : 'mv-row-save', data, previous, rowType),
    reload: () => listing.reload(),
  };
}
