import type { Feature } from '../../rows/host.ts';
import type { GridHost } from '../grid-host.ts';
import { OrderSaver } from './order-saver.ts';

/** Moves in an immediate grid with `order-field`. */
export const reordering: Feature<GridHost> = (list, signal) => {
  const saver = new OrderSaver(list);
  list.edits.add(saver);
  list.savesOrder = () => {
    const { filter, group, search, sort: [first] = [] } = list.source?.query ?? {};
    const isByPosition = !first || (first.field === list.settings.orderField && first.direction === 'asc');
    return isByPosition && !(filter ?? group ?? search);
  };
  signal.addEventListener('abort', () => {
    list.edits.delete(saver);
    list.savesOrder = undefined;
  });
  return [
    {
      update({ cause, inserted, removed }) {
        const isMoved = [...inserted.keys()].some((row) => removed.has(row));
        if (isMoved && cause !== 'save') saver.save();
      },
    },
  ];
};
