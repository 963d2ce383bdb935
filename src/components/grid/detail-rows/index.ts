import { load } from '../../../dom/lazy/load.ts';
import type { GridFeature } from '../grid-host.ts';
import { whenWanted } from '../lazy-feature.ts';
import { expandsRows } from '../lead-cells.ts';

/** Rows that expand to a `<template data-mv-expand>`, or to what `expand-url` or `renderDetail` gives. */
export const detailRows: GridFeature = {
  name: 'detailRows',
  start: whenWanted(
    'detailRows',
    ({ host }) => expandsRows(host),
    () => load(() => import('./expanding.ts'), 'expanding'),
  ),
};
