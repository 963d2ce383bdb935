import { words } from '../../dom/attributes.ts';
import { reportAfterLoad } from '../../dom/report.ts';
import { isCustom } from '../rows/columns/columns.ts';
import { expandsRows } from './lead-cells.ts';
import type { FeatureName, GridHost } from './grid-host.ts';
import { hasDetails } from './row-type-settings.ts';

/** Reports each setting of the grid whose feature the page has not passed to `defineGrid`. */
export function reportMissingFeatures(list: GridHost, hasQuery: boolean): void {
  const { host: grid, table } = list;
  const buttons = [grid.rowButtons, grid.headerButtons, grid.footerButtons].flatMap(words);
  const first = (...names: string[]) => names.find((name) => (Reflect.get(grid, name) ?? false) !== false);
  const button = (pattern: RegExp) => buttons.find((name) => pattern.test(name));
  const needs: Partial<Record<FeatureName, string | false>> = {
    editing: !!list.mode && 'mode',
    querying:
      first('src', 'loadRows', 'queries', 'pageSize', 'urlQuery', 'filterRow', 'groupRows', 'parentField') ??
      (grid.dataSource?.list && 'dataSource') ??
      (hasQuery && 'query'),
    spreadsheet: first('spreadsheet'),
    dragging: first('rowDragging'),
    schema: first('schema', 'schemaUrl'),
    details: first('detailUrl') ?? button(/-detail$/) ?? (hasDetails(list) && 'A detail dialog'),
    selection: first('selection'),
    detailRows: expandsRows(grid) && 'A detail row',
    customCells: customSettingOf(list),
    csv: button(/^(import|export)/),
    columnDialog: button(/^columns$/),
    totals: table.columns.some((column) => column?.total) && "A column's total",
  };
  const lonely = !grid.selection && (first('selectionName') ?? button(/-selected$/));
  if (lonely) list.report(`${lonely.replace('N', '-n')} needs selection="multiple" or selection="single".`);
  for (const [name, setting] of Object.entries(needs) as [FeatureName, string | false | undefined][]) {
    if (!setting || list.features.has(name)) continue;
    // A later script of the page may still add it.
    reportAfterLoad(grid, () => !list.features.has(name) && missingFeature(setting, name));
  }
}

/** Names a setting that needs the feature `customCells`, if the grid has one. */
export function customSettingOf({ host, table }: GridHost): string | false {
  if (host.rowLink || host.rowClass) return host.rowLink ? 'rowLink' : 'rowClass';
  return table.allColumns.some((column) => isCustom(column) || !!column.cellClass) && "A column's function";
}

export function missingFeature(setting: string, name: FeatureName): string {
  const attribute =
    /^[a-z]/.test(setting) && !/^(loadRows|dataSource|to[CX])/.test(setting)
      ? setting.replace(/[A-Z]/g, '-$&').toLowerCase()
      : setting;
  return `${attribute} needs the feature ${name}. Add: import { defineGrid, ${name} } from 'mv-controls/grid'; defineGrid(${name});`;
}
