import { someOf } from '../../dom/attributes.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { element } from '../../dom/element.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { Feature } from '../rows/feature.ts';
import type { DomCollection } from '../rows/list-controller.ts';
import type { DomRow } from '../rows/rendered-row.ts';
import { isAdded, isDeletable } from '../rows/rules.ts';
import type { MvGrid } from './grid.ts';
import { hasDetails } from './row-type-settings.ts';
import type { Table } from './table.ts';

/** Each with the key of its message. */
const BUTTONS = { handle: 'handle', 'move-up': 'moveUp', 'move-down': 'moveDown', delete: 'delete' } as const;
const SAVING_BUTTONS = {
  'show-detail': 'showDetail',
  'edit-detail': 'editDetail',
  edit: 'edit',
  save: 'save',
  cancel: 'cancel',
} as const;

type Button = keyof typeof BUTTONS | keyof typeof SAVING_BUTTONS;

/** The handle comes with `row-dragging`, and save and cancel with an open row. */
const NAMES: Button[] = ['move-up', 'move-down', 'delete', 'edit', 'show-detail', 'edit-detail'];
/** Where the buttons go. The author may mark a place in a row; otherwise it is the last cell. */
const PLACE = 'data-mv-buttons';

/** The buttons that a grid adds to each row: those in `row-buttons` that the row allows and does not have. */
export class RowButtons implements Feature {
  readonly #dom: DomCollection;
  readonly #grid: MvGrid;
  readonly #table: Table;
  #wanted: Button[] = [];
  #prototypes = new Map<Button, HTMLElement>();
  #definition: string | undefined;
  #isSettled = false;
  #isStale = false;
  /** The number of columns, the buttons' included. */
  #width: number | undefined;

  constructor(dom: DomCollection, grid: MvGrid, table: Table) {
    this.#dom = dom;
    this.#grid = grid;
    this.#table = table;
  }

  /** Not sooner: the default buttons depend on the row types. */
  #settle(): void {
    this.#isSettled = true;
    const grid = this.#grid;
    const listed = someOf('row-buttons', grid.rowButtons, NAMES, this.#dom.report);
    const wanted: Button[] = listed ?? this.#defaults();
    if (grid.rowDragging) wanted.unshift('handle');
    const definition = `${wanted.join()} ${this.#dom.settings.operations.join()}`;
    this.#isStale = this.#definition !== undefined && definition !== this.#definition;
    this.#definition = definition;
    this.#wanted = wanted;
    this.#prototypes = new Map();
    this.#width = undefined;
  }

  #defaults(): Button[] {
    const { editable, savesRows } = this.#grid;
    const details = hasDetails(this.#dom, this.#table);
    if (savesRows) return details ? ['edit', 'edit-detail', 'delete'] : ['edit', 'delete'];
    if (!this.#table.isDrawn) return [];
    return editable ? ['delete'] : details ? ['show-detail'] : [];
  }

  prepare(): void {
    this.#isSettled = false;
  }

  loaded(): void {
    if (!this.#isSettled) this.#settle();
    if (this.#wanted.length > 0) this.#addHeaderCell();
    if (this.#isStale) for (const row of this.#dom.rows) this.rowScanned(row);
    this.#isStale = false;
  }

  rowScanned(row: DomRow): void {
    if (!this.#isSettled) this.#settle();
    const { element: root, parts } = row;
    const wanted = this.#wantedIn(row);
    if (wanted.length === 0 && !this.#isStale) return;
    const allowed = this.#allowed(wanted, row);

    const present = new Set<string>();
    for (const each of parts.buttons) {
      const button = buttonOf(each);
      if (each.hasAttribute(GENERATED) && !allowed.includes(button)) each.remove();
      else present.add(button);
    }
    if (wanted.length === 0) return;

    let place = parts.marked.findLast((marked) => marked.hasAttribute(PLACE));
    if (!place) parts.marked.push((place = this.#makePlace(root)));
    const added = allowed.filter((button) => !present.has(button)).map((button) => this.#make(button));
    place.append(...added);
    parts.buttons = [...parts.buttons.filter((each) => each.parentNode || each === root), ...added];
  }

  languageChanged(rows: readonly DomRow[]): void {
    this.#prototypes = new Map();
    const heading = this.#table.headerRow?.querySelector(`[${PLACE}] > [${GENERATED}]`);
    if (heading) heading.textContent = this.#dom.translate('actions');
    for (const each of rows.flatMap(({ parts }) => parts.buttons)) {
      if (each.hasAttribute(GENERATED)) each.textContent = each.title = this.#make(buttonOf(each)).title;
    }
  }

  /** By default, a row whose details cannot be edited offers to show them. */
  #allowed(wanted: readonly Button[], row: DomRow): Button[] {
    return wanted.flatMap((button) => {
      if (button === 'delete') return isDeletable(row) ? button : [];
      if (button in BUTTONS) return row.allows('move') ? button : [];
      if (!button.startsWith('edit') || row.allows('edit') || isAdded(row)) return button;
      return button === 'edit-detail' && this.#grid.rowButtons === undefined ? 'show-detail' : [];
    });
  }

  /** A row made from the header's columns has no author to give it a delete button. */
  #wantedIn({ fromTemplate, isEditor, row }: DomRow): Button[] {
    if (isEditor) return ['save', 'cancel'];
    const { editable, rowButtons } = this.#grid;
    const isBare = fromTemplate && editable && this.#dom.rowTypes.find(row.type)?.generated;
    return isBare && rowButtons === undefined
      ? [...new Set<Button>([...this.#wanted, 'delete'])]
      : this.#wanted;
  }

  /** The header's last cell is the buttons' if it names no field and says nothing. */
  #addHeaderCell(): number {
    const header = this.#table.headerRow;
    const last = header?.lastElementChild;
    if (header && !last?.hasAttribute(PLACE)) {
      const isFree =
        last instanceof HTMLElement && !last.hasAttribute('data-mv-field') && !last.textContent.trim();
      const cell = isFree ? last : header.appendChild(element('th', { scope: 'col' }));
      const footerRows = isFree ? [] : (header.closest('table')?.tFoot?.rows ?? []);
      for (const footer of footerRows) if (widthOf(footer) < widthOf(header)) footer.insertCell();
      cell.setAttribute(PLACE, '');
      cell.append(element('span', { [GENERATED]: true }, this.#dom.translate('actions')));
    }
    return widthOf(header);
  }

  #makePlace(root: HTMLElement): HTMLElement {
    const tableRow = root instanceof HTMLTableSectionElement ? root.rows[0] : root;
    if (!(tableRow instanceof HTMLTableRowElement)) {
      return root.appendChild(element('span', { [PLACE]: true }));
    }
    const width = (this.#width ??= this.#addHeaderCell());
    let cell = tableRow.lastElementChild as HTMLElement;
    for (let missing = width > 0 ? width - widthOf(tableRow) : 1; missing > 0; missing--) {
      cell = tableRow.insertCell();
    }
    cell.setAttribute(PLACE, '');
    return cell;
  }

  /** It holds its name as text. The style sheet shows an icon instead. */
  #make(button: Button): HTMLElement {
    let prototype = this.#prototypes.get(button);
    if (!prototype) {
      const label = isSaving(button)
        ? say(this.#grid, SAVING_BUTTONS[button])
        : this.#dom.translate(BUTTONS[button]);
      const role = button === 'handle' ? { 'data-mv-handle': true } : { 'data-mv-action': button };
      prototype = element('button', { type: 'button', ...role, title: label, [GENERATED]: true }, label);
      this.#prototypes.set(button, prototype);
    }
    return prototype.cloneNode(true) as HTMLElement;
  }
}

function buttonOf(button: Element): Button {
  return button.hasAttribute('data-mv-handle') ? 'handle' : (button.getAttribute('data-mv-action') as Button);
}

function isSaving(button: Button): button is keyof typeof SAVING_BUTTONS {
  return button in SAVING_BUTTONS;
}

export function widthOf(row: HTMLTableRowElement | undefined): number {
  return [...(row?.cells ?? [])].reduce((width, { colSpan, hidden }) => width + (hidden ? 0 : colSpan), 0);
}
