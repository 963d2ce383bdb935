import { RowState } from '../../store/row-state.ts';
import type { RowStore } from '../../store/row-store.ts';

/** The state of a stored row on another page. The store lists it once it is changed. */
export function absentRow(store: RowStore, data: unknown): RowState {
  return Object.assign(new RowState(data), { storedIn: store, isAbsent: true });
}
