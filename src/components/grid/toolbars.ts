import { html, nothing } from 'lit';
import { someOf } from '../../dom/attributes.ts';
import { Chrome, placeBelowRows } from '../../dom/chrome.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { Hooks } from '../rows/host.ts';
import { canAdd, canUndoOrRedo } from '../rows/rules.ts';
import type { GridAttributes } from './grid-attributes.ts';
import type { GridHost } from './grid-host.ts';
import { hasDetails } from './row-type-settings.ts';
import type { Table } from './table.ts';

const BUTTONS = ['add', 'add-detail', 'undo', 'redo', 'columns', 'import', 'export'] as const;

/** The caption, and the buttons that a grid makes above and below its rows. */
export class Toolbars implements Hooks {
  readonly #list: GridHost;
  readonly #grid: GridAttributes;
  readonly #table: Table;
  readonly #header: Chrome;
  readonly #footer: Chrome;

  constructor(list: GridHost) {
    const { host: grid, table } = list;
    this.#list = list;
    this.#grid = grid;
    this.#table = table;
    this.#header = new Chrome(grid, (element) => grid.prepend(element));
    this.#footer = new Chrome(grid, (element) => placeBelowRows(grid, list.container, element));
  }

  rendered(): void {
    const { caption, headerButtons, footerButtons } = this.#grid;
    const title = caption ? [html`<span data-mv-part="caption">${caption}</span>`] : [];
    const [above, below] = this.#defaults();
    const { features, hooks } = this.#list;
    const others = (place: 'header' | 'footer') =>
      hooks.filter((each) => 'toolbar' in each).map((each) => each.toolbar?.(place) ?? []);
    const tools = this.#grid.spreadsheet
      ? [features.has('columnDialog') && 'columns', features.has('csv') && 'import export']
      : [];
    this.#header.show(
      toolbar('header', [
        title,
        ...others('header'),
        this.#buttons('header-buttons', headerButtons ?? [above, ...tools].filter(Boolean).join(' ')),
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
    const list = this.#list;
    const { headerButtons, footerButtons } = this.#grid;
    if (list.mode !== 'immediate') {
      return this.#table.isGenerated && headerButtons === undefined ? [undefined, 'add undo redo'] : [];
    }
    const hasOwn =
      footerButtons !== undefined ||
      list.surroundings.some(({ dataset }) => dataset.mvAction?.startsWith('add'));
    // A row in the table could not be given its detail-only fields.
    return hasOwn ? [] : [hasDetails(list) ? 'add-detail' : 'add'];
  }

  #buttons(attribute: string, text: string | undefined): unknown[] {
    const list = this.#list;

    const actions = someOf(attribute, text, BUTTONS, list.report) ?? [];
    return actions.flatMap((action) => {
      if (action === 'columns' || action === 'export') return [button(action, say(this.#grid, action), true)];
      if (!list.mode) return [];
      if (action === 'import') {
        return [button(action, say(this.#grid, action), canAdd(list, list.rowTypes.find(undefined)))];
      }
      if (action === 'add' || action === 'add-detail') {
        return this.#addButtons(action, action === 'add-detail' && actions.includes('add'));
      }
      return list.mode === 'batch' || this.#grid.recordsEdits
        ? [button(action, list.translate(action), canUndoOrRedo(list, action))]
        : [];
    });
  }

  /** One for each row type that may be added. */
  #addButtons(action: string, isSecond: boolean): unknown[] {
    const list = this.#list;
    const told = (label: string) => (isSecond ? say(this.#grid, 'withDetails', { label }) : label);
    const { all, canCreate } = list.rowTypes;
    if (!canCreate || !list.settings.operations.includes('add')) return [];
    if (all.length === 0) return [button(action, told(list.translate('add')), canAdd(list, undefined))];
    return all.flatMap((type, index) => {
      if (type.operations?.includes('add') === false) return [];
      const name = type.label ?? (all.length > 1 ? type.name : undefined);
      const label = name ? list.translate('addType', { type: name }) : list.translate('add');
      return [button(action, told(label), canAdd(list, type), type.name ?? String(index))];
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
