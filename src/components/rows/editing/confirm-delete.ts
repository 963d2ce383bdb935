import type { DomRow } from '../rendered-row.ts';
import { identityOf } from '../keys.ts';
import { ask } from '../../dialog/ask.ts';

/** Asks the user, and on a yes calls back with the row. Meanwhile it may have been drawn anew, or its nodes reused. */
export async function confirmDelete(row: DomRow, confirmed: (row: DomRow) => unknown): Promise<void> {
  const { home } = row;
  const { source } = row.row;
  if (!(await ask(home.host, () => home.translate('confirmDelete')))) return;
  const isIt = (other: DomRow) => identityOf(home, other.row.source) === identityOf(home, source);
  const isUnchanged = row.row.owner && row.row.source === source;
  const current = isUnchanged ? row : source !== undefined && home.rows.find(isIt);
  if (current) confirmed(current);
}
