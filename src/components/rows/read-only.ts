import type { DomCollection } from './list-controller.ts';
import type { DomRow } from './rendered-row.ts';
import type { Feature } from './feature.ts';
import { ownRow } from './registry.ts';
import { isFile, isHidden, isRadio, isToggle } from '../../dom/controls/control.ts';
import { isAdded } from './rules.ts';

const LOCKED = 'data-mv-locked';

/** Shared, because a row may go to a collection that allows more, or less. */
const lockedRows = new WeakSet<DomRow>();

/** Keeps a row that may not be edited as it is. Its controls are not disabled, since they must still be posted. */
export class ReadOnlyRows implements Feature {
  readonly #dom: DomCollection;

  constructor(dom: DomCollection) {
    this.#dom = dom;
    // Selects, checkboxes and radios ignore `readonly`.
    const revert = (event: Event) => {
      const row = ownRow(dom, event.target);
      if (!row || !lockedRows.has(row) || !(event.target as Element).hasAttribute(LOCKED)) return;
      event.stopImmediatePropagation();
      row.restore();
    };
    for (const type of ['input', 'change']) dom.host.addEventListener(type, revert, { capture: true });
  }

  rowScanned(row: DomRow): void {
    if (lockedRows.has(row)) lock(row, true);
  }

  rendered(): void {
    for (const row of this.#dom.rows) {
      const locked = this.#dom.host.savesRows ? !row.isEditor : !row.allows('edit') && !isAdded(row);
      if (locked !== lockedRows.has(row)) lock(row, locked);
    }
  }
}

function lock(row: DomRow, locked: boolean): void {
  lockedRows[locked ? 'add' : 'delete'](row);
  for (const control of [...row.fields.values()].flatMap(({ controls }) => controls)) {
    if (isHidden(control) || (locked ? control.hasAttribute('readonly') : !control.hasAttribute(LOCKED))) {
      continue;
    }
    control.toggleAttribute(LOCKED, locked);
    const takesReadOnly = !isToggle(control) && !isFile(control) && control.localName !== 'select';
    if (takesReadOnly) control.toggleAttribute('readonly', locked);
    else if (!isRadio(control) && !isFile(control)) control.ariaReadOnly = locked ? 'true' : null;
  }
}
