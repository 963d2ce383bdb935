import type { RowId, RowState } from '../../store/row-state.ts';
import type { RowStore } from '../../store/row-store.ts';
import { keyText } from '../../values/key-text.ts';
import { identityOf } from '../../values/key.ts';

/** What stays the same for a row through loads and queries: its key or, without one, its data or its state. */
export function identityOfState({ keyFields }: RowStore, state: RowState): unknown {
  const key = state.key(keyFields);
  return key.length > 0 && !key.includes('') ? keyText(key) : (state.source ?? state);
}

/** The same without making a state. Undefined for a row that a server has yet to send. */
export function identityAt(store: RowStore, id: RowId): unknown {
  const state = store.states.get(id);
  return state ? identityOfState(store, state) : identityOf(store.keyFields, store.data[id]);
}
