import { rowsOf, savedRows } from '../../store/data.ts';
import { isObject } from '../../values/path.ts';
import { derivedCells } from '../rows/columns/derived-cells.ts';
import { lookups } from '../rows/columns/lookups.ts';
import type { HostElement, Mode } from '../rows/host.ts';
import { ListController } from '../rows/list-controller.ts';
import type { ModelLoader } from '../rows/models/model-loader.ts';
import { isKnownRow, renderedRows } from '../rows/registry.ts';
import { loadData } from '../rows/templates/load-data.ts';
import { columnSync } from './column-sync.ts';
import type { GridAttributes } from './grid-attributes.ts';
import type { FeatureName, GridFeature, GridHost, GridModel, RowEditor, RowSource } from './grid-host.ts';
import { RowButtons } from './row-buttons.ts';
import { followRowClicks } from './row-clicks.ts';
import { RowNotes } from './row-notes.ts';
import { operationsOfData } from './row-permissions.ts';
import { servedRows } from './served-rows.ts';
import { Table } from './table.ts';
import { toolbars } from './toolbars.ts';
import { Tracks } from './tracks.ts';

/** What every grid has: a table, toolbars and row buttons. Everything else is a feature. */
export class GridController extends ListController implements GridHost {
  declare readonly host: GridAttributes;
  readonly table: Table = new Table(this);
  readonly tracks: Tracks = new Tracks(this, this.table);
  readonly notes: RowNotes = new RowNotes(this);
  readonly edits = new Set<{ readonly dirty: boolean }>();
  readonly features = new Set<FeatureName>();
  isLoaded = false;
  source: RowSource | undefined;
  rowEditor: RowEditor | undefined;
  viewport: GridHost['viewport'];
  schema: ModelLoader<GridModel> | undefined;
  described: GridHost['described'];
  selectedRows: (() => unknown[]) | undefined;
  saveBatch: GridHost['saveBatch'];
  selection: GridHost['selection'] = { keys: [], count: 0 };
  toFile: GridHost['toFile'];

  readonly #fullView = this.view;
  #mayScroll = false;

  constructor(host: HostElement, internals: ElementInternals) {
    super(host, internals);
    const { table } = this;
    followRowClicks(this);
    this.use(() => [
      table,
      { bindRow: (row) => (row.operations = operationsOfData(this, row.state.source, row.operations)) },
      new RowButtons(this),
      this.tracks,
      toolbars(this),
      columnSync(this, table),
      lookups(this, table),
      derivedCells(this, table),
      this.notes,
    ]);
  }

  /** Starts those of `features` that the grid lacks. Returns whether there were any. */
  addFeatures(features: Iterable<GridFeature>): boolean {
    const added = [...features].filter(({ name }) => !this.features.has(name));
    for (const { name, start } of added) {
      this.features.add(name);
      this.use(start);
    }
    return added.length > 0;
  }

  take(rows: readonly unknown[], mayScroll = true): void {
    this.store.isPage = false;
    this.#mayScroll = mayScroll && (rows.length === 0 || isObject(rows[0]));
    this.#load(rows, this.#mayScroll && !!this.viewport?.fits());
  }

  takeMarkup(): void {
    const rows = servedRows(this);
    this.take(rows, rows.length === 0 && this.host.getAttribute('total') !== '0');
  }

  takePage(rows: readonly unknown[], scrolls: boolean): void {
    this.store.isPage = true;
    this.#load(rows, scrolls);
  }

  requestRender(): void {
    this.startup.requestRender();
  }

  requestSync(): void {
    this.startup.request();
  }

  /** Renders the rows again for the new mode. When entering or leaving immediate mode, they become the stored rows. */
  changeMode(previous: Mode): void {
    const { mode, store } = this;
    const isImmediate = mode === 'immediate' || previous === 'immediate';
    if (!this.container || this.startup.data || !(this.data ?? isImmediate)) return;
    const rows = previous === 'immediate' ? savedRows(store) : rowsOf(store);
    for (const row of [...this.rows, ...this.offscreen]) {
      // The edits of a nested list live in its element.
      if (isImmediate || (row.fromTemplate && row.state.lists.size === 0)) this.discard(row);
    }
    // The edits are part of these rows now.
    if (mode === 'immediate') store.load(rows);
    if (store.isPage) {
      this.takePage(!isImmediate && this.data ? this.data : rows, this.view.isVirtual && mode !== 'batch');
    } else if (isImmediate) this.take(rows, this.#mayScroll);
    else this.#useView(this.#mayScroll && !!this.viewport?.fits());
  }

  protected override readMarkup(elements: readonly HTMLElement[], isSameContainer: boolean): void {
    const isReplaced = elements.length > 0 && !elements.some((element) => isKnownRow(this, element));
    if (this.mode === 'batch' && isReplaced) this.#useView(false);
    if (this.hasEveryRow) super.readMarkup(elements, isSameContainer);
    else if (isReplaced) {
      // A morph has put the server's rows back, in place of ours or in the very same elements.
      for (const row of this.rows) renderedRows.delete(row.element);
      const rows = servedRows(this);
      this.#useView(false);
      loadData(this, (this.data = rows), elements);
    }
  }

  #load(rows: readonly unknown[], scrolls: boolean): void {
    this.isLoaded = true;
    this.#useView(scrolls);
    this.startup.load(rows);
  }

  #useView(scrolls: boolean): void {
    const view = (scrolls && this.viewport) || this.#fullView;
    if (view === this.view) return;
    for (const row of [...this.rows, ...this.offscreen]) {
      if (row.fromTemplate && !row.isOpen) this.discard(row);
    }
    this.view = view;
  }
}
