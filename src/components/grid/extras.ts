import type { Action } from '../rows/actions.ts';
import type { Feature } from '../rows/feature.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { GridParts } from './parts.ts';

const FEATURES = {
  spreadsheet: async (parts: GridParts) =>
    new (await import('./spreadsheet/spreadsheet.ts')).Spreadsheet(parts),
  totals: async (parts: GridParts) => new (await import('./totals/totals.ts')).Totals(parts),
};

const ACTIONS: Partial<Record<Action, (parts: GridParts) => Promise<void>>> = {
  columns: async (parts) => (await import('./column-dialog/dialog.ts')).openColumns(parts),
  export: async (parts) => (await import('./csv/export.ts')).download(parts),
  import: async (parts) => (await import('./csv/import.ts')).openImport(parts),
};

/** Loads what few grids use, once one does. */
export class Extras implements Feature {
  readonly #parts: GridParts;
  readonly #asked = new Set<keyof typeof FEATURES>();

  constructor(parts: GridParts) {
    this.#parts = parts;
  }

  loaded(): void {
    const { grid, table } = this.#parts;
    if (grid.spreadsheet) void this.#add('spreadsheet');
    if (table.columns.some((column) => column?.total)) void this.#add('totals');
  }

  act(action: Action): boolean {
    const run = ACTIONS[action];
    run?.(this.#parts).catch(this.#fail);
    return !!run;
  }

  async #add(name: keyof typeof FEATURES): Promise<void> {
    const { dom, viewport } = this.#parts;
    if (this.#asked.has(name)) return;
    this.#asked.add(name);
    try {
      const feature: Feature = await FEATURES[name](this.#parts);
      dom.features.splice(dom.features.indexOf(viewport), 0, feature);
      ownWrites(() => {
        for (const row of dom.rows) feature.rowScanned?.(row);
        feature.loaded?.();
        dom.render();
      });
    } catch (error) {
      this.#asked.delete(name);
      this.#fail(error);
    }
  }

  readonly #fail = (error: unknown) => {
    console.error(error);
    this.#parts.dom.notices.alert(say(this.#parts.grid, 'offline'));
  };
}
