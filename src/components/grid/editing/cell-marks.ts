import type { DomRow } from '../../rows/rendered-row.ts';
import type { Feature } from '../../rows/feature.ts';
import { STATE } from '../../rows/editing/adopt-row.ts';
import { type Control, isHidden } from '../../../dom/controls/control.ts';

const CHANGED = 'data-mv-changed';

/** Marks the cells whose value differs from the stored one. Outside a table, it marks the controls. */
export class CellMarks implements Feature {
  rowScanned(row: DomRow): void {
    if (row.row.edited.size > 0 || row.element.hasAttribute(STATE)) this.rowEdited(row);
  }

  rowEdited({ element, fields, row }: DomRow): void {
    const cellOf = (control: Control) => {
      const cell = control.closest('td, th');
      return element.contains(cell) && cell ? cell : control;
    };
    const shown = [...fields].flatMap(([name, { controls }]) =>
      controls.filter((control) => !isHidden(control)).map((control) => ({ name, cell: cellOf(control) })),
    );
    const changed = new Set(shown.filter(({ name }) => row.edited.has(name)).map(({ cell }) => cell));
    for (const { cell } of shown) cell.toggleAttribute(CHANGED, changed.has(cell));
  }
}
