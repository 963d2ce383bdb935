import type { RowState } from '../../store/row-state.ts';
import type { RowHost } from './host.ts';
import { renderedRows } from './registry.ts';
import type { RenderedRow } from './rendered-row.ts';

/** Returns the row's element. If it has none in view, the row is listed, rendered and scrolled to. */
export function revealRow(list: RowHost, state: RowState | undefined): RenderedRow | undefined {
  if (state?.owner !== list.store) return undefined;
  state.isPinned = true;
  let position = renderedRows.get(state)?.position ?? -1;
  if (position < 0) {
    position = list.listed.include(state.id);
    list.render();
  }
  return list.view.reveal(position);
}
