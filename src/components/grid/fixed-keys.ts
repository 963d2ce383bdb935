import type { RowState } from '../../store/row-state.ts';
import type { GridHost } from './grid-host.ts';
import { settingOf } from './row-type-settings.ts';

/** The fields of a row that cannot be edited, because the URL at which it is saved is made of them. */
export function fixedKeyFields(list: GridHost, state: RowState | undefined): readonly string[] {
  const hasUrl = list.mode === 'immediate' && state?.storedIn && settingOf(list, state.type, 'src');
  return hasUrl ? list.store.keyFields : [];
}
