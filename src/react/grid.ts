import { createElement, forwardRef, Fragment, type ReactElement, useMemo, useState } from 'react';
import { defineGrid } from '../components/grid/define-grid.ts';
import type { GridEvents } from '../components/grid/grid-events.ts';
import { allFeatures, MvGrid } from '../components/grid/grid.ts';
import type { Column } from '../components/rows/columns/columns.ts';
import { GRID_EVENTS } from './events.ts';
import { Portals } from './portals.ts';
import { type Props, wrap } from './wrap.ts';

type Events<Row> = Pick<GridEvents<Row>, (typeof GRID_EVENTS)[number]>;

export type GridProps<Row> = Props<MvGrid<Row>, Events<Row>>;

export function wrapGrid(): <Row>(props: GridProps<Row>) => ReactElement | null {
  const Tag = wrap('mv-grid', MvGrid, GRID_EVENTS);
  // The page may have registered the tag already, with fewer features.
  defineGrid(...allFeatures);

  const Grid = forwardRef<MvGrid, Pick<MvGrid, 'columns' | 'renderDetail' | 'rowTypes'>>((props, ref) => {
    const { columns, renderDetail, rowTypes } = props;
    const [portals] = useState(() => new Portals());
    const adapted = useMemo(() => {
      const adapt = <Each extends Pick<Column, 'render'>>(own: readonly Each[] | undefined) =>
        own?.map((column) => (column.render ? { ...column, render: portals.adapt(column.render) } : column));
      const types = Object.entries(rowTypes ?? {}).map(
        ([name, type]) => [name, { ...type, columns: adapt(type.columns) }] as const,
      );
      return { columns: adapt(columns), rowTypes: rowTypes && Object.fromEntries(types) };
    }, [columns, portals, rowTypes]);
    const given = { ...props, ...adapted, renderDetail: portals.adapt(renderDetail), ref };
    return createElement(Fragment, null, createElement(Tag, given), createElement(portals.View));
  });
  return Object.assign(Grid, { displayName: 'Grid' }) as ReturnType<typeof wrapGrid>;
}
