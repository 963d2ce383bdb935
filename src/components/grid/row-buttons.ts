import { isDeletable } from '../actions/rules.ts';
import type { DomCollection } from '../collection/dom-collection.ts';
import type { DomRow } from '../collection/dom-row.ts';
import type { Feature } from '../collection/feature.ts';
import { someOf } from '../collection/settings.ts';
import type { MessageKey } from '../feedback/messages.ts';
import { GENERATED } from '../fields/hidden-fields.ts';
import { element } from './cells.ts';
import type { MvGrid } from './grid.ts';
import type { Table } from './table.ts';

const BUTTONS = {
  handle: ['handle', 'M6 4h0M10 4h0M6 8h0M10 8h0M6 12h0M10 12h0'],
  'move-up': ['moveUp', 'M8 13V3M4 7l4-4 4 4'],
  'move-down': ['moveDown', 'M8 3v10M4 9l4 4 4-4'],
  delete: ['delete', 'M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9'],
} as const satisfies Record<string, [MessageKey, string]>;

type Button = keyof typeof BUTTONS;

const NAMES = Object.keys(BUTTONS) as Button[];
const SVG = 'http://www.w3.org/2000/svg';
/** Where the buttons go. The author may mark a place in a row; otherwise it is the last cell. */
const PLACE = 'data-mv-buttons';

/** The buttons that a grid adds to each row: those in `row-buttons` that the row allows and does not have. */
export class RowButtons implements Feature {
  readonly #dom: DomCollection;
  readonly #grid: MvGrid;
  readonly #table: Table;
  #wanted: Button[] = [];
  #prototypes = new Map<Button, HTMLElement>();
  #isStale = false;

  constructor(dom: DomCollection, grid: MvGrid, table: Table) {
    this.#dom = dom;
    this.#grid = grid;
    this.#table = table;
  }

  prepare(): void {
    const grid = this.#grid;
    const listed = someOf('row-buttons', grid.rowButtons, NAMES, this.#dom.report);
    const wanted = listed ?? (this.#table.isDrawn && grid.editable ? ['delete' as const] : []);
    if (grid.rowDragging && !wanted.includes('handle')) wanted.unshift('handle');
    this.#isStale = wanted.join() !== this.#wanted.join();
    this.#wanted = wanted;
    this.#prototypes = new Map();
  }

  loaded(): void {
    if (this.#wanted.length > 0) this.#addHeaderCell();
    if (this.#isStale) for (const row of this.#dom.rows) this.rowScanned(row);
  }

  rowScanned(row: DomRow): void {
    const { element: root, parts } = row;
    // A row made from the header's columns has no author to give it a delete button.
    const isBare =
      row.fromTemplate && !!this.#dom.rowTypes.find(row.row.type)?.generated && this.#grid.editable;
    const wanted =
      isBare && this.#grid.rowButtons === undefined
        ? [...new Set([...this.#wanted, 'delete' as const])]
        : this.#wanted;
    const has = (button: Button) =>
      parts.marked.some(
        ({ dataset }) => dataset.mvAction === button || (button === 'handle' && 'mvHandle' in dataset),
      );
    const missing = wanted.filter(
      (button) => !has(button) && (button === 'delete' ? isDeletable(row) : row.allows('move')),
    );
    if (wanted.length === 0) return;

    let place = parts.marked.find((marked) => marked.hasAttribute(PLACE));
    if (!place) parts.marked.push((place = this.#makePlace(root)));
    const buttons = missing.map((button) => this.#prototype(button).cloneNode(true) as HTMLElement);
    place.append(...buttons);
    parts.marked.push(...buttons);
  }

  /** The header's last cell is the buttons' if it names no field and says nothing. */
  #addHeaderCell(): number {
    const header = this.#table.headerRow;
    const last = header?.lastElementChild;
    if (header && !last?.hasAttribute(PLACE)) {
      const isFree =
        last instanceof HTMLElement && !last.hasAttribute('data-mv-field') && !last.textContent.trim();
      const cell = isFree ? last : header.appendChild(element('th', { scope: 'col' }));
      cell.setAttribute(PLACE, '');
      cell.append(element('span', { [GENERATED]: true }, this.#dom.translate('actions')));
    }
    return widthOf(header);
  }

  #makePlace(root: HTMLElement): HTMLElement {
    const tableRow = root instanceof HTMLTableSectionElement ? root.rows[0] : root;
    if (!(tableRow instanceof HTMLTableRowElement))
      return root.appendChild(element('span', { [PLACE]: true }));
    const width = this.#addHeaderCell();
    while (widthOf(tableRow) < width - 1) tableRow.insertCell();
    const cell =
      (width > 0 && widthOf(tableRow) >= width && [...tableRow.cells].at(-1)) || tableRow.insertCell();
    cell.setAttribute(PLACE, '');
    return cell;
  }

  #prototype(button: Button): HTMLElement {
    const known = this.#prototypes.get(button);
    if (known) return known;
    const [message, outline] = BUTTONS[button];
    const label = this.#dom.translate(message);
    const icon = document.createElementNS(SVG, 'svg');
    const drawing = {
      viewBox: '0 0 16 16',
      width: '16',
      height: '16',
      fill: 'none',
      stroke: 'currentColor',
      'stroke-linecap': 'round',
      'stroke-linejoin': 'round',
      'stroke-width': button === 'handle' ? '2' : '1.3',
      'aria-hidden': 'true',
    };
    for (const [name, value] of Object.entries(drawing)) icon.setAttribute(name, value);
    icon.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', outline);

    const role = button === 'handle' ? { 'data-mv-handle': true } : { 'data-mv-action': button };
    const made = element(
      'button',
      { type: 'button', ...role, 'aria-label': label, title: label, [GENERATED]: true },
      icon,
    );
    this.#prototypes.set(button, made);
    return made;
  }
}

function widthOf(row: HTMLTableRowElement | undefined): number {
  return [...(row?.cells ?? [])].reduce((width, { colSpan }) => width + colSpan, 0);
}
