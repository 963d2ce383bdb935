import { someOf } from '../../dom/attributes.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { element } from '../../dom/element.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { Hooks } from '../rows/host.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import { isAdded, isDeletable } from '../rows/rules.ts';
import type { GridHost } from './grid-host.ts';
import { hasDetails } from './row-type-settings.ts';
import { widthOf } from './table.ts';
import { ROW_BUTTONS } from '../rows/action-names.ts';

const SAVING_BUTTONS = {
  'show-detail': 'showDetail',
  'edit-detail': 'editDetail',
  edit: 'edit',
  save: 'save',
  cancel: 'cancel',
} as const;

type Button = keyof typeof ROW_BUTTONS | keyof typeof SAVING_BUTTONS;

/** The handle comes with `row-dragging`, and save and cancel with an open row. */
const NAMES: Button[] = ['move-up', 'move-down', 'duplicate', 'delete', 'edit', 'show-detail', 'edit-detail'];
/** Where the buttons go. The author may mark a place in a row; otherwise it is the last cell. */
const PLACE = 'data-mv-buttons';

/** The buttons that a grid adds to each row: those in `row-buttons` that the row allows and does not have. */
export class RowButtons implements Hooks {
  readonly #list: GridHost;

  #wanted: Button[] = [];
  #prototypes = new Map<Button, HTMLElement>();
  #definition: string | undefined;
  #isConfigured = false;
  #isStale = false;
  /** The number of columns, the buttons' included. */
  #width: number | undefined;

  constructor(list: GridHost) {
    this.#list = list;
  }

  /** This cannot be done sooner, because the default buttons depend on the row types. */
  #configure(): void {
    this.#isConfigured = true;
    const grid = this.#list.host;
    const listed = someOf('row-buttons', grid.rowButtons, NAMES, this.#list.report);
    const wanted: Button[] = listed ?? this.#defaults();
    if (grid.rowDragging) wanted.unshift('handle');
    const definition = `${wanted.join()} ${this.#list.settings.operations.join()}`;
    this.#isStale = this.#definition !== undefined && definition !== this.#definition;
    this.#definition = definition;
    this.#wanted = wanted;
    this.#prototypes = new Map();
    this.#width = undefined;
  }

  #defaults(): Button[] {
    const { mode } = this.#list;
    const details = hasDetails(this.#list);
    if (mode === 'immediate') return details ? ['edit', 'edit-detail', 'delete'] : ['edit', 'delete'];
    if (!this.#list.table.isGenerated) return [];
    return mode ? ['delete'] : details ? ['show-detail'] : [];
  }

  prepare(): void {
    this.#isConfigured = false;
  }

  loaded(): void {
    if (!this.#isConfigured) this.#configure();
    if (this.#wanted.length > 0) this.#addHeaderCell();
    if (this.#isStale) for (const row of this.#list.rows) this.bindRow(row);
    this.#isStale = false;
  }

  bindRow(row: RenderedRow): void {
    if (!this.#isConfigured) this.#configure();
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

    let place = parts.bindable.findLast((marked) => marked.hasAttribute(PLACE));
    if (!place) parts.bindable.push((place = this.#makePlace(root)));
    const added = allowed.filter((button) => !present.has(button)).map((button) => this.#make(button));
    place.append(...added);
    parts.buttons = [...parts.buttons.filter((each) => each.parentNode || each === root), ...added];
  }

  languageChanged(rows: readonly RenderedRow[]): void {
    this.#prototypes = new Map();
    const heading = this.#list.table.headerRow?.querySelector(`[${PLACE}] > [${GENERATED}]`);
    if (heading) heading.textContent = this.#list.translate('actions');
    for (const each of rows.flatMap(({ parts }) => parts.buttons)) {
      if (each.hasAttribute(GENERATED)) each.textContent = each.title = this.#make(buttonOf(each)).title;
    }
  }

  /** By default, a row whose details cannot be edited offers to show them. */
  #allowed(wanted: readonly Button[], row: RenderedRow): Button[] {
    return wanted.flatMap((button) => {
      if (button === 'delete') return isDeletable(row) ? button : [];
      if (button === 'duplicate') return this.#list.settings.operations.includes('add') ? button : [];
      if (button in ROW_BUTTONS) return row.allows('move') ? button : [];
      if (!button.startsWith('edit') || row.allows('edit') || isAdded(row)) return button;
      return button === 'edit-detail' && this.#list.host.rowButtons === undefined ? 'show-detail' : [];
    });
  }

  /** A row that is generated from the header's columns has no template that could give it a delete button. */
  #wantedIn({ fromTemplate, isOpen, state }: RenderedRow): Button[] {
    if (isOpen) return ['save', 'cancel'];
    const { rowButtons } = this.#list.host;
    const isBare =
      fromTemplate && this.#list.mode === 'batch' && this.#list.rowTypes.find(state.type)?.generated;
    return isBare && rowButtons === undefined
      ? [...new Set<Button>([...this.#wanted, 'delete'])]
      : this.#wanted;
  }

  /** The header's last cell is used for the buttons if it has no field and no text. */
  #addHeaderCell(): number {
    const header = this.#list.table.headerRow;
    const last = header?.lastElementChild;
    if (header && !last?.hasAttribute(PLACE)) {
      const isFree =
        last instanceof HTMLElement && !last.hasAttribute('data-mv-field') && !last.textContent.trim();
      const cell = isFree ? last : header.appendChild(element('th', { scope: 'col' }));
      const footerRows = isFree ? [] : (header.closest('table')?.tFoot?.rows ?? []);
      for (const footer of footerRows) if (widthOf(footer) < widthOf(header)) footer.insertCell();
      cell.setAttribute(PLACE, '');
      cell.append(element('span', { [GENERATED]: true }, this.#list.translate('actions')));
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

  /** Creates a button. Its name is its text, and the style sheet shows an icon instead. */
  #make(button: Button): HTMLElement {
    let prototype = this.#prototypes.get(button);
    if (!prototype) {
      const label = isSaving(button)
        ? say(this.#list.host, SAVING_BUTTONS[button])
        : this.#list.translate(ROW_BUTTONS[button]);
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
