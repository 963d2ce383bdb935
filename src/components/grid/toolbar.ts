import { html, nothing } from 'lit';
import { canAdd, isDisabled } from '../actions/rules.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import type { Feature } from '../collection/feature.ts';
import { someOf } from '../collection/settings.ts';
import type { MvGrid } from './grid.ts';
import type { Table } from './table.ts';

const BUTTONS = ['add', 'undo', 'redo'] as const;

/** The buttons that a grid makes for its toolbars. */
export class Toolbar implements Feature {
  readonly #dom: DomCollection;
  readonly #grid: MvGrid;
  readonly #table: Table;

  constructor(dom: DomCollection, grid: MvGrid, table: Table) {
    this.#dom = dom;
    this.#grid = grid;
    this.#table = table;
  }

  rendered(): void {
    this.#grid.requestUpdate();
  }

  historyChanged(): void {
    this.#grid.requestUpdate();
  }

  render(place: 'header' | 'footer'): unknown {
    const dom = this.#dom;
    const grid = this.#grid;
    if (!dom.container || !grid.editable) return nothing;
    const text = place === 'header' ? grid.headerButtons : grid.footerButtons;
    const isDefault = place === 'footer' && this.#table.isDrawn && grid.headerButtons === undefined;
    const buttons = someOf(`${place}-buttons`, text, BUTTONS, dom.report) ?? (isDefault ? BUTTONS : []);
    const { canUndo, canRedo } = dom.collection.history;
    return buttons.map((action) => {
      if (action === 'add') return this.#addButtons();
      return button(
        action,
        dom.translate(action),
        !isDisabled(dom) && (action === 'undo' ? canUndo : canRedo),
      );
    });
  }

  /** One for each row type that may be added. */
  #addButtons(): unknown {
    const dom = this.#dom;
    const { all, canCreate } = dom.rowTypes;
    if (!canCreate || !dom.settings.operations.includes('add')) return nothing;
    if (all.length === 0) return button('add', dom.translate('add'), canAdd(dom, undefined));
    return all.map((type, index) => {
      if (type.operations?.includes('add') === false) return nothing;
      const name = type.label ?? (all.length > 1 ? type.name : undefined);
      const label = name ? dom.translate('addType', { type: name }) : dom.translate('add');
      return button('add', label, canAdd(dom, type), type.name ?? String(index));
    });
  }
}

function button(action: string, label: string, enabled: boolean, rowType?: string): unknown {
  return html`<button
    type="button"
    part=${enabled ? 'button' : 'button disabled'}
    data-mv-action=${action}
    data-mv-row-type=${rowType ?? nothing}
    aria-disabled=${enabled ? nothing : 'true'}
  >
    ${label}
  </button>`;
}
