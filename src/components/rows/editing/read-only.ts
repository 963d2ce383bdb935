import { isFile, isHidden, isRadio, isToggle, shownControl } from '../../../dom/controls/control.ts';
import type { Feature } from '../host.ts';
import { ownRow } from '../registry.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { isAdded } from '../rules.ts';

const LOCKED = 'data-mv-locked';

/** All lists share this, because a row can move to a list with other permissions. */
const lockedRows = new WeakSet<RenderedRow>();

/** Locks the rows that may not be edited. Their controls are not disabled, because they must still be posted. */
export const readOnlyRows: Feature = (list, signal) => {
  // Selects, checkboxes and radios ignore `readonly`.
  const revert = (event: Event) => {
    const row = ownRow(list, event.target);
    if (!row || !(event.target as Element).hasAttribute(LOCKED)) return;
    event.stopImmediatePropagation();
    row.showValues([...row.fields.keys()].filter((field) => field !== list.store.orderField));
  };
  for (const type of ['input', 'change']) list.host.addEventListener(type, revert, { capture: true, signal });
  return [
    {
      bindRow(row) {
        if (lockedRows.has(row)) lock(row, true);
      },
      rendered() {
        for (const row of list.rows) {
          const locked = list.mode === 'immediate' ? !row.isOpen : !row.allows('edit') && !isAdded(row);
          if (locked !== lockedRows.has(row)) lock(row, locked);
        }
      },
    },
  ];
};

function lock(row: RenderedRow, locked: boolean): void {
  lockedRows[locked ? 'add' : 'delete'](row);
  lockFields(row, [...row.fields.keys()], locked);
}

export function lockFields(row: RenderedRow, fields: readonly string[], locked = true): void {
  for (const control of fields.flatMap((field) => row.fields.get(field)?.controls ?? []).map(shownControl)) {
    if (isHidden(control) || (locked ? control.hasAttribute('readonly') : !control.hasAttribute(LOCKED))) {
      continue;
    }
    control.toggleAttribute(LOCKED, locked);
    const takesReadOnly = !isToggle(control) && !isFile(control) && control.localName !== 'select';
    if (takesReadOnly) control.toggleAttribute('readonly', locked);
    else if (!isRadio(control) && !isFile(control)) control.ariaReadOnly = locked ? 'true' : null;
  }
}
