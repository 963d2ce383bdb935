import { html, nothing } from 'lit';
import { dataOf } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { toText } from '../../../values/field-value.ts';
import { CUSTOM } from '../../rows/columns/cells.ts';
import { isCustom, valueIn, type RenderOptions, type RowAction } from '../../rows/columns/columns.ts';
import type { Hooks } from '../../rows/host.ts';
import { CustomContent } from '../custom-content.ts';
import type { GridHost } from '../grid-host.ts';
import { workOn } from '../row-work.ts';
import { eachRow } from './each-row.ts';

/** Fills the cells of the columns that have `format`, `render` or `actions`. */
export function cellContents(list: GridHost, teardown: AbortSignal): Hooks {
  const content = new CustomContent(list, teardown);
  /** How often each row has been edited. */
  const edits = new WeakMap<RowState, number>();

  const button = (action: RowAction<unknown>, state: RowState) => {
    const run = ({ detail }: MouseEvent) =>
      detail < 2 &&
      workOn(list, state, ['saving', 'updateFailed'], async (current) => {
        await action.run(dataOf(current));
        list.announce('');
      });
    return html`<button type="button" data-mv-part="action" @click=${run}>${action.label}</button>`;
  };

  const hooks = eachRow(list, ({ parts, state }, isEdited) => {
    if (isEdited) edits.set(state, (edits.get(state) ?? 0) + 1);
    for (const column of list.table.columnsOf(state.type)) {
      const { actions, field, format, render } = column;
      const cell = isCustom(column) && parts.bindable.find((each) => each.getAttribute(CUSTOM) === field);
      if (!cell) continue;
      const produce = (options: RenderOptions) => {
        const data = dataOf(state);
        return render ? render(data, options) : toText(format?.(valueIn(data, column), data));
      };
      const buttons = () => {
        const data = dataOf(state);
        return actions?.map((action) =>
          !action.when || action.when(data) ? button(action, state) : nothing,
        );
      };
      content.fill(
        cell,
        state,
        [state, state.source, edits.get(state), format, render, actions],
        produce,
        actions && buttons,
      );
    }
  });
  return { ...hooks, placed: content.cleanUp };
}
