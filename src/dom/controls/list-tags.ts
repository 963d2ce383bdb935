import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import type { ApplyOptions, Change, ChangeCause, Update } from '../../store/change.ts';
import type { RowState } from '../../store/row-state.ts';
import { nearest } from '../tree.ts';
import type { FieldControls } from './field.ts';

/** What a control may know about its row. */
export interface ListRow {
  readonly element: Element;
  readonly state: RowState;
  readonly fields: ReadonlyMap<string, FieldControls>;
}

/** What controls and dialogs may know about a grid, list or form around them. */
export interface ListTag {
  /** The adapter that names the controls in its rows. Undefined if it does not name them. */
  readonly namingAdapter: ServerAdapter | undefined;
  readonly isNested: boolean;
  readonly host: Element;
  /** The rows that a script or a server's reply has given it. Undefined if they are markup. */
  readonly data: readonly unknown[] | undefined;
  readonly ownsFields: boolean;
  /** The list's row that holds `control`, and how the user's edits in it are recorded now. */
  rowAt(control: Element): [ListRow, ApplyOptions] | undefined;
  apply(changes: readonly Change[], cause: ChangeCause, options?: ApplyOptions): Update[];
}

export const listTags = new WeakMap<EventTarget, ListTag>();

export const nearestListTag = (start: EventTarget | null) =>
  nearest(start, (element) => (listTags.has(element) ? element : undefined));
