import { html, nothing, type ReactiveController } from 'lit';
import { render } from '../../../dom/render.ts';
import { dataOf } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { toText } from '../../../values/field-value.ts';
import { CUSTOM } from '../../rows/columns/cells.ts';
import { isCustom, valueIn, type CompiledColumn, type RowAction } from '../../rows/columns/columns.ts';
import type { Hooks } from '../../rows/host.ts';
import type { GridHost } from '../grid-host.ts';
import { workOn } from '../row-work.ts';
import { eachRow } from './each-row.ts';

/** Fills the cells of the columns that have `format`, `render` or `actions`. */
export function cellContents(list: GridHost, teardown: AbortSignal): Hooks {
  /** What each cell was last filled from, and the controller that tells its `render` to clean up. */
  const filled = new Map<HTMLElement, [from: unknown[], AbortController]>();

  const button = (action: RowAction<unknown>, state: RowState) => {
    const run = ({ detail }: MouseEvent) =>
      detail < 2 &&
      workOn(list, state, ['saving', 'updateFailed'], async (current) => {
        await action.run(dataOf(current));
        list.announce('');
      });
    return html`<button type="button" data-mv-part="action" @click=${run}>${action.label}</button>`;
  };

  const contentOf = (column: CompiledColumn, state: RowState, signal: AbortSignal) => {
    const data = dataOf(state);
    const shown = column.render
      ? column.render(data, { signal })
      : toText(column.format?.(valueIn(data, column), data));
    const actions = column.actions?.map((action) =>
      !action.when || action.when(data) ? button(action, state) : nothing,
    );
    return actions ? [shown, actions] : shown;
  };

  const hooks = eachRow(list, ({ parts, state }, isEdited) => {
    for (const column of list.table.columnsOf(state.type)) {
      const cell =
        isCustom(column) && parts.bindable.find((each) => each.getAttribute(CUSTOM) === column.field);
      if (!cell) continue;
      const from = [state, state.source, column.format, column.render, column.actions];
      const [before, old] = filled.get(cell) ?? [];
      if (!isEdited && before?.every((each, index) => each === from[index])) continue;
      old?.abort();
      const controller = new AbortController();
      filled.set(cell, [from, controller]);
      let content: unknown = nothing;
      try {
        content = contentOf(column, state, controller.signal);
      } finally {
        // A cell must not go on showing the row that it had before.
        render(content, cell);
      }
    }
  });

  const cleanUp = () => {
    for (const [cell, [, controller]] of filled) {
      if (cell.isConnected && !teardown.aborted) continue;
      filled.delete(cell);
      controller.abort();
      render(nothing, cell);
    }
  };
  // A grid that is only being moved is connected again by the next microtask.
  const controller: ReactiveController = { hostDisconnected: () => queueMicrotask(cleanUp) };
  list.host.addController(controller);
  teardown.addEventListener('abort', () => {
    cleanUp();
    list.host.removeController(controller);
  });
  return { ...hooks, placed: cleanUp };
}
