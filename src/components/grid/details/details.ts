import type { Action } from '../../rows/actions.ts';
import { canAdd, isAdded, isDisabled } from '../../rows/rules.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import type { Feature } from '../../rows/feature.ts';
import { nearestRow } from '../../rows/registry.ts';
import type { GridParts } from '../parts.ts';
import { asFailure } from '../../../dom/http/failure.ts';
import { isAboveRows } from '../editing/inline.ts';
import { workOn } from '../row-work.ts';
import { ROW_TYPE } from '../../rows/templates/row-types.ts';

export interface DetailRequest {
  mode: 'readonly' | 'edit' | 'create';
  rowType: string | undefined;
  row?: DomRow;
  /** Where a new row goes among those listed. */
  index?: number;
}

/** The buttons that open a detail dialog. The dialog itself loads on first use. */
export class Details implements Feature {
  readonly #parts: GridParts;
  #isOpening = false;

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  act(action: Action, row: DomRow | undefined, button: HTMLElement): boolean {
    const { dom, grid } = this.#parts;
    if (action === 'add-detail') {
      const type = dom.rowTypes.require(button.getAttribute(ROW_TYPE) ?? undefined);
      const edge = isAboveRows(button, dom.container) && grid.savesRows ? 0 : dom.rows.length;
      const index = row && nearestRow(button) === row ? row.position + 1 : edge;
      if (!canAdd(dom, type)) return true;
      dom.notices.clear();
      this.#open({ mode: 'create', rowType: type?.name, index }).catch((error: unknown) =>
        dom.notices.alert(asFailure(error).describe(grid, 'showDetailFailed')),
      );
    } else if (action === 'show-detail' || action === 'edit-detail') {
      const mode = action === 'show-detail' ? 'readonly' : 'edit';
      const mayEdit = row && !row.isEditor && (row.allows('edit') || isAdded(row)) && !isDisabled(dom);
      if (!row || (mode === 'edit' && !mayEdit)) return true;
      void workOn(this.#parts, row, ['loading', 'showDetailFailed'], (current) =>
        this.#open({ mode, rowType: current.row.type, row: current }),
      );
    }
    return action.endsWith('-detail');
  }

  async #open(request: DetailRequest): Promise<void> {
    if (this.#isOpening) return;
    this.#isOpening = true;
    try {
      await (await import('./dialog.ts')).openDetail(this.#parts, request);
    } finally {
      this.#isOpening = false;
    }
  }
}
