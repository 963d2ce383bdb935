import { html, nothing } from 'lit';
import { canAdd, canTravel } from '../actions/rules.ts';
import { Chrome, placeBelowRows } from '../collection/chrome.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import type { Feature } from '../collection/feature.ts';
import { someOf } from '../collection/settings.ts';
import type { MvGrid } from './grid.ts';
import type { Table } from './table.ts';

const BUTTONS = ['add', 'undo', 'redo'] as const;

/** The caption, and the buttons that a grid makes above and below its rows. */
export class Toolbars implements Feature {
  readonly #dom: DomCollection;
  readonly #grid: MvGrid;
  readonly #table: Table;
  readonly #header: Chrome;
  readonly #footer: Chrome;

  constructor(dom: DomCollection, grid: MvGrid, table: Table) {
    this.#dom = dom;
    this.#grid = grid;
    this.#table = table;
    this.#header = new Chrome(grid, (element) => grid.prepend(element));
    this.#footer = new Chrome(grid, (element) => placeBelowRows(grid, dom.container, element));
  }

  rendered(): void {
    const { caption, headerButtons, footerButtons } = this.#grid;
    const title = caption ? [html`<span data-mv-part="caption">${caption}</span>`] : [];
    const byDefault = this.#table.isDrawn && headerButtons === undefined ? BUTTONS.join() : undefined;
    this.#header.show(toolbar('header', [...title, ...this.#buttons('header-buttons', headerButtons)]));
    this.#footer.show(toolbar('footer', this.#buttons('footer-buttons', footerButtons ?? byDefault)));
  }

  historyChanged(): void {
    this.rendered();
  }

  #buttons(attribute: string, text: string | undefined): unknown[] {
    const dom = this.#dom;
    const actions = this.#grid.editable ? (someOf(attribute, text, BUTTONS, dom.report) ?? []) : [];
    return actions.flatMap((action) => {
      if (action === 'add') return this.#addButtons();
      return [button(action, dom.translate(action), canTravel(dom, action))];
    });
  }

  /** One for each row type that may be added. */
  #addButtons(): unknown[] {
    const dom = this.#dom;
    const { all, canCreate } = dom.rowTypes;
    if (!canCreate || !dom.settings.operations.includes('add')) return [];
    if (all.length === 0) return [button('add', dom.translate('add'), canAdd(dom, undefined))];
    return all.flatMap((type, index) => {
      if (type.operations?.includes('add') === false) return [];
      const name = type.label ?? (all.length > 1 ? type.name : undefined);
      const label = name ? dom.translate('addType', { type: name }) : dom.translate('add');
      return [button('add', label, canAdd(dom, type), type.name ?? String(index))];
    });
  }
}

function toolbar(part: string, content: unknown[]): unknown {
  return content.length > 0 ? html`<div data-mv-part=${part}>${content}</div>` : nothing;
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
