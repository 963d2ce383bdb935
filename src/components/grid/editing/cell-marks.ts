import { isHidden, type Control } from '../../../dom/controls/control.ts';
import type { Hooks } from '../../rows/host.ts';
import { STATE } from '../../rows/markup.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';

const CHANGED = 'data-mv-changed';

/** Marks the cells whose value differs from the stored one. Outside a table, it marks the controls. */
export function cellMarks(): Hooks {
  const rowEdited = ({ element, fields, state }: RenderedRow) => {
    const cellOf = (control: Control) => {
      const cell = control.closest('td, th');
      return element.contains(cell) && cell ? cell : control;
    };
    const shown = [...fields].flatMap(([name, { controls }]) =>
      controls.filter((control) => !isHidden(control)).map((control) => ({ name, cell: cellOf(control) })),
    );
    const changed = new Set(shown.filter(({ name }) => state.edits.has(name)).map(({ cell }) => cell));
    for (const { cell } of shown) cell.toggleAttribute(CHANGED, changed.has(cell));
  };

  return {
    bindRow(row) {
      if (row.state.edits.size > 0 || row.element.hasAttribute(STATE)) rowEdited(row);
    },
    rowEdited,
  };
}
