import type { RowId } from '../../store/row-state.ts';
import type { RowHost, RowView } from './host.ts';
import type { RenderedRow } from './rendered-row.ts';

/** Renders every listed row. A batch also renders those that are not listed, because their controls are posted. */
export class FullView implements RowView {
  readonly isVirtual = false;
  readonly #list: RowHost;

  constructor(list: RowHost) {
    this.#list = list;
  }

  pick(): [RowId, number][] {
    const { hasEveryRow, listed, store } = this.#list;
    const entries = Array.from({ length: listed.length }, (_, position): [RowId, number] => [
      listed.at(position) ?? -1,
      position,
    ]).filter(([id]) => id >= 0);
    if (!hasEveryRow || (!listed.isQueried && listed.length === store.length)) return entries;
    const positions = new Map(entries);
    return store.order.toArray().map((id) => [id, positions.get(id) ?? -1]);
  }

  schedule(work: () => void): void {
    work();
  }

  reveal(position: number): RenderedRow | undefined {
    const { shown } = this.#list;
    // Groups have positions too.
    const row =
      shown[position]?.position === position
        ? shown[position]
        : shown.find((each) => each.position === position);
    row?.wake();
    return row;
  }
}
