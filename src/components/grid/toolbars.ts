import { html, nothing } from 'lit';
import { someOf } from '../../dom/attributes.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import { Chrome, placeBelowRows } from '../rows/chrome.ts';
import type { Feature } from '../rows/feature.ts';
import type { DomCollection } from '../rows/list-controller.ts';
import { canAdd, canTravel } from '../rows/rules.ts';
import type { MvGrid } from './grid.ts';
import { hasDetails } from './row-type-settings.ts';
import type { Table } from './table.ts';

const BUTTONS = ['add', 'add-detail', 'undo', 'redo', 'columns', 'import', 'export'] as const;

/** What other features put in the toolbars. */
export interface ToolbarContent {
  header?(): unknown[];
  footer?(): unknown[];
}

/** The caption, and the buttons that a grid makes above and below its rows. */
export class Toolbars implements Feature {
  readonly #dom: DomCollection;
  readonly #grid: MvGrid;
  readonly #table: Table;
  readonly #header: Chrome;
  readonly #footer: Chrome;

  readonly #others: readonly ToolbarContent[];

  constructor(dom: DomCollection, grid: MvGrid, table: Table, others: readonly ToolbarContent[]) {
    this.#others = others;
    this.#dom = dom;
    this.#grid = grid;
    this.#table = table;
    this.#header = new Chrome(grid, (element) => grid.prepend(element));
    this.#footer = new Chrome(grid, (element) => placeBelowRows(grid, dom.container, element));
  }

  rendered(): void {
    const { caption, headerButtons, footerButtons } = this.#grid;
    const title = caption ? [html`<span data-mv-part="caption">${caption}</span>`] : [];
    const [above, below] = this.#defaults();
    const others = (place: keyof ToolbarContent) => this.#others.map((other) => other[place]?.() ?? []);
    this.#header.show(
      toolbar('header', [
        title,
        ...others('header'),
        this.#buttons(
          'header-buttons',
          headerButtons ?? `${above ?? ''} ${this.#grid.spreadsheet ? 'columns import export' : ''}`,
        ),
      ]),
    );
    this.#footer.show(
      toolbar('footer', [this.#buttons('footer-buttons', footerButtons ?? below), ...others('footer')]),
    );
  }

  historyChanged(): void {
    this.rendered();
  }

  #defaults(): [header?: string, footer?: string] {
    const dom = this.#dom;
    const { headerButtons, footerButtons, savesRows } = this.#grid;
    if (!savesRows) {
      return this.#table.isDrawn && headerButtons === undefined ? [undefined, 'add undo redo'] : [];
    }
    const hasOwn =
      footerButtons !== undefined ||
      dom.surroundings.some(({ dataset }) => dataset.mvAction?.startsWith('add'));
    // A row in the table could not be given its detail-only fields.
    return hasOwn ? [] : [hasDetails(dom, this.#table) ? 'add-detail' : 'add'];
  }

  #buttons(attribute: string, text: string | undefined): unknown[] {
    const dom = this.#dom;
    const { editable, savesRows, spreadsheet } = this.#grid;
    const actions = someOf(attribute, text, BUTTONS, dom.report) ?? [];
    return actions.flatMap((action) => {
      if (action === 'columns' || action === 'export') return [button(action, say(this.#grid, action), true)];
      if (!editable && !savesRows) return [];
      if (action === 'import') {
        return [button(action, say(this.#grid, action), canAdd(dom, dom.rowTypes.find(undefined)))];
      }
      if (action === 'add' || action === 'add-detail') {
        return this.#addButtons(action, action === 'add-detail' && actions.includes('add'));
      }
      return editable || spreadsheet ? [button(action, dom.translate(action), canTravel(dom, action))] : [];
    });
  }

  /** One for each row type that may be added. */
  #addButtons(action: string, isSecond: boolean): unknown[] {
    const dom = this.#dom;
    const told = (label: string) => (isSecond ? say(this.#grid, 'withDetails', { label }) : label);
    const { all, canCreate } = dom.rowTypes;
    if (!canCreate || !dom.settings.operations.includes('add')) return [];
    if (all.length === 0) return [button(action, told(dom.translate('add')), canAdd(dom, undefined))];
    return all.flatMap((type, index) => {
      if (type.operations?.includes('add') === false) return [];
      const name = type.label ?? (all.length > 1 ? type.name : undefined);
      const label = name ? dom.translate('addType', { type: name }) : dom.translate('add');
      return [button(action, told(label), canAdd(dom, type), type.name ?? String(index))];
    });
  }
}

/** Each group keeps its place, so that a search box is not drawn anew while it is typed in. */
function toolbar(part: string, content: unknown[][]): unknown {
  return content.flat().length > 0 ? html`<div data-mv-part=${part}>${content}</div>` : nothing;
}

function button(action: string, label: string, enabled: boolean, rowType?: string): unknown {
  return html`<button
    type="button"
    data-mv-action=${action}
    data-mv-row-type=${rowType ?? nothing}
    aria-disabled=${enabled ? nothing : 'true'}
  >
    ${label}
  </button>`;
}
