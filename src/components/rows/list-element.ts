import { ReactiveElement, type PropertyValues } from '@lit/reactive-element';
import { property } from '../../dom/property.ts';
import { numberOrNone } from '../../dom/attributes.ts';
import type { FieldErrors } from '../../dom/controls/errors.ts';
import type { Messages } from '../../dom/messages/messages.ts';
import { catchUp } from '../../dom/own-writes.ts';
import { convertTexts } from '../../dom/text-properties.ts';
import { changesOf, rowsOf, type Changes } from '../../store/data.ts';
import { actions } from './actions.ts';
import { buttonStates } from './editing/button-states.ts';
import { emptyState } from './empty-state.ts';
import type { Mode } from './host.ts';
import { itemClasses } from './item-classes.ts';
import { Language } from './language.ts';
import { ListController } from './list-controller.ts';
import { OwnData } from './own-data.ts';
import { readAll } from './read-controls.ts';
import { nearestRow, renderedRows } from './registry.ts';
import type { RenderedRow } from './rendered-row.ts';
import { revealRow } from './reveal-row.ts';
import { rowBindings } from './templates/row-bindings.ts';

/**
 * What a grid and a sortable list have in common: a list of rows that posts with its form.
 *
 * @fires {RowEvent} mv-before-row-add - A row is about to be added. Cancelable.
 * @fires {RowEvent} mv-row-add - A row was added.
 * @fires {RowEvent} mv-before-row-delete - A row is about to be deleted. Cancelable.
 * @fires {RowEvent} mv-row-delete - A row was deleted.
 * @fires {RowMoveEvent} mv-before-row-move - Rows are about to be moved into or within this list. Cancelable.
 * @fires {RowMoveEvent} mv-row-move - Rows were moved into or within this list.
 * @fires {ChangeEvent} mv-change - The rows or their values have changed, for any cause.
 *
 * @attr {string} errors - The server's errors, as JSON. It is removed once they are shown.
 */
export abstract class ListElement<T = unknown> extends ReactiveElement {
  /** @internal */
  static readonly formAssociated = true;

  /** The name under which the rows are posted. In a nested list it may be relative to the row. */
  @property({ reflect: true }) name?: string;
  /** The back end. By default the nearest `data-mv-server`, else `aspnet`. */
  @property() server?: string;
  /** The field that identifies a stored row, or several separated by spaces. By default `id`, in any letter case. */
  @property({ attribute: 'key-field' }) keyField?: string;
  /** A field to fill with each row's position. */
  @property({ attribute: 'order-field' }) orderField?: string;
  /** The field that holds a row's type. */
  @property({ attribute: 'type-field' }) typeField?: string;
  /** The placeholder for the index in a template, where it is not `__prefix__`, `__name__` or `NEW_RECORD`. */
  @property({ attribute: 'index-token' }) indexToken?: string;
  /** The ids of templates, or of other lists, whose row types this one uses too. */
  @property() templates?: string;
  /** With `changes`, unchanged rows are left out of the post. */
  @property() post?: 'all' | 'changes';
  /** Also posts the rows as first loaded. */
  @property({ type: Boolean, attribute: 'post-original' }) postOriginal = false;
  /** The number of fields that the server accepts, where that is not its default. */
  @property({ converter: numberOrNone, attribute: 'max-fields' }) maxFields?: number;
  /** The number of files that the server accepts, where that is not its default. */
  @property({ converter: numberOrNone, attribute: 'max-files' }) maxFiles?: number;
  /** What the user may do: any of `add`, `edit`, `delete` and `move`. By default all. */
  @property() operations?: string;
  /** The fewest rows allowed. */
  @property({ converter: numberOrNone }) min?: number;
  /** The most rows allowed. */
  @property({ converter: numberOrNone }) max?: number;
  /** Allows one new row at most. */
  @property({ type: Boolean, attribute: 'single-insert' }) singleInsert = false;
  /** Asks before a delete, instead of offering to undo it. An immediate grid always asks. */
  @property({ type: Boolean, attribute: 'confirm-delete' }) confirmDelete = false;
  /** Has the browser ask before leaving the page with unsaved changes. */
  @property({ type: Boolean, attribute: 'warn-unsaved' }) warnUnsaved = false;
  /** Makes undo and redo cover typing too: one step for each visit to a field. */
  @property({ type: Boolean, attribute: 'undo-edits' }) undoEdits = false;
  /** Rows can be dragged between the lists of one group. */
  @property() group?: string;
  /** Several rows can be selected and moved at once. */
  @property({ type: Boolean }) multiple = false;
  /** The opacity of the row under the pointer, from 0 to 1. By default 0.85. */
  @property({ converter: numberOrNone, attribute: 'drag-opacity' }) dragOpacity?: number;
  /** Classes for every row or, beside `alt-item-class`, for the first, third and so on. */
  @property({ attribute: 'item-class' }) itemClass?: string;
  /** Classes for the second row, the fourth and so on. */
  @property({ attribute: 'alt-item-class' }) altItemClass?: string;
  /** Chooses the row type for a row's data, by name or by index. */
  @property({ attribute: false }) selectRowType?: (row: T) => string | number | undefined;
  /** Makes a row's element, in place of a template. A new row may have no data. */
  @property({ attribute: false }) renderRow?: (
    row: T | undefined,
    rowType: string | undefined,
  ) => HTMLElement | undefined;
  /** Overrides messages, for this element and those nested in it. */
  @property({ attribute: false }) messages?: Messages;

  /**
   * Serializers that walk `form.elements`, such as jQuery 4.1's, would post `name=` for this element, and Rails raises
   * on that beside `name[0]`. They all skip a button.
   *
   * @internal
   */
  readonly type = 'button';
  /** @internal */
  protected readonly list: ListController;
  readonly #internals = this.attachInternals();
  readonly #language: Language;
  readonly #ownRows = new OwnData();
  #errors: FieldErrors | undefined;

  /** @internal */
  constructor(Controller = ListController) {
    super();
    const list = (this.list = new Controller(this, this.#internals));
    this.#internals.role = 'group';
    this.#language = new Language(list);
    list.startup.attach();
    list.use(actions);
    list.use(() => [rowBindings(), buttonStates(list), itemClasses(list), emptyState(list)]);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A value set before the element was defined hides the accessor. Lit fixes that only for its own properties.
    for (const name of ['rows', 'errors'].filter((own) => Object.hasOwn(this, own))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** The rows as shown. Setting it replaces them and takes them as the stored ones. The data is never mutated. */
  get rows(): readonly T[] {
    return this.#ownRows.lend([...this.readRows()] as T[]);
  }

  set rows(rows: readonly T[] | null | undefined) {
    if (rows === undefined || rows === null) return;
    const given: unknown = rows;
    if (!Array.isArray(given)) {
      this.list.report('rows must be an array. Set it as a property, not as an attribute.');
      return;
    }
    if (this.#ownRows.takeBack(rows)) return;
    this.takeRows(this.#ownRows.startFrom(rows));
  }

  /** The server's errors, by posted name or by `readPost` path. Each is shown at its field until that is edited. */
  get errors(): FieldErrors | undefined {
    return this.#errors;
  }

  set errors(errors: FieldErrors | undefined) {
    if (errors === this.#errors) return;
    this.#errors = errors;
    this.list.editor?.showErrors(errors);
    this.list.startup.request();
  }

  /** What must be saved: the inserted and updated rows as shown, and the deleted rows as loaded. */
  get changes(): Changes<T> {
    return (
      this.readControls() ? this.readChanges() : { inserted: [], updated: [], deleted: [] }
    ) as Changes<T>;
  }

  /** Whether anything differs from the stored rows. Typing an edit back, or undoing, clears it. */
  get dirty(): boolean {
    return this.#isReady() && this.list.store.dirty;
  }

  get canUndo(): boolean {
    return this.#isReady() && this.list.store.history.can('undo');
  }

  get canRedo(): boolean {
    return this.#isReady() && this.list.store.history.can('redo');
  }

  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** Invalid while the number of rows is outside `min` and `max`. The controls in the rows have their own. */
  get validity(): ValidityState {
    return this.#internals.validity;
  }

  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  get willValidate(): boolean {
    return this.#internals.willValidate;
  }

  /** @internal */
  abstract readonly rowMode: Mode;

  /** @internal */
  get recordsEdits(): boolean {
    return this.undoEdits;
  }

  /** Adds a row, at the end unless `index` says otherwise. Returns its element, or nothing if it was refused. */
  addRow(
    data?: Partial<T>,
    options: { rowType?: string | number; index?: number } = {},
  ): HTMLElement | undefined {
    return this.#isReady() ? this.list.editor?.add(data, options.rowType, options.index)?.element : undefined;
  }

  /** Deletes a row, given by its position or by any element in it. Returns whether it did. */
  deleteRow(row: number | Element): boolean {
    const found = this.#find(row);
    return !!found && !!this.list.editor?.delete(found);
  }

  /** Moves a row to `index`. An element may be in another list of the group. Returns whether it moved. */
  moveRow(row: number | Element, index: number): boolean {
    // Nothing moves under a query, and finding the row would list it against the filter.
    if (this.#isReady() && this.list.listed.isQueried) return false;
    const found = this.#find(row);
    return !!found && !!this.list.editor?.move(found, index);
  }

  /** Takes back the last add, delete or move, and with `undo-edits` or in a spreadsheet any edit. Returns whether there was one. */
  undo(): boolean {
    return this.#isReady() && !!this.list.editor?.stepHistory('undo');
  }

  redo(): boolean {
    return this.#isReady() && !!this.list.editor?.stepHistory('redo');
  }

  checkValidity(): boolean {
    return this.#internals.checkValidity();
  }

  reportValidity(): boolean {
    return this.#internals.reportValidity();
  }

  /** @internal */
  formResetCallback(): void {
    if (this.#isReady() && !this.list.parent && this.rowMode !== 'immediate') this.list.editor?.reset();
  }

  /** @internal */
  formDisabledCallback(): void {
    if (this.list.container) queueMicrotask(() => this.list.render());
  }

  /** @internal */
  resync(): void {
    this.list.startup.sync();
  }

  /** @internal */
  flush(): void {
    if (this.isConnected && !this.list.startup.isSyncing) this.performUpdate();
  }

  /** @internal */
  protected readRows(): readonly unknown[] {
    return this.readControls() ? rowsOf(this.list.store) : (this.list.startup.data ?? []);
  }

  /** @internal */
  protected readChanges(): Changes {
    return changesOf(this.list.store);
  }

  /** @internal */
  protected takeRows(rows: readonly unknown[]): void {
    this.list.startup.load(rows);
  }

  /**
   * Brings the store up to date with the controls. Returns whether it has been loaded.
   *
   * @internal
   */
  protected readControls(): boolean {
    const isReady = this.#isReady();
    if (isReady) readAll(this.list);
    return isReady;
  }

  /**
   * Makes the list invalid, so that the form is not posted without its rows. An empty `reason` unblocks it.
   *
   * @internal
   */
  protected block(reason: string): void {
    this.#internals.setValidity({ customError: !!reason }, reason);
  }

  protected override shouldUpdate(changed: PropertyValues): boolean {
    convertTexts(this, changed);
    return true;
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.list.notify((hooks) => hooks.propertiesChanged?.(changed));
    this.list.startup.update(changed);
    this.#language.update(changed);
  }

  /** A list has no shadow root. `Chrome` explains why. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Applies what is pending, so that a script need not wait before it uses the element. */
  #isReady(): boolean {
    this.flush();
    catchUp();
    return !!this.list.container;
  }

  #find(row: number | Element): RenderedRow | undefined {
    if (!this.#isReady()) return undefined;
    if (typeof row !== 'number') return nearestRow(row);
    const { list } = this;
    const id = (list.mode === 'batch' || list.view.isVirtual ? list.store.order : list.listed).at(row);
    if (id === undefined || !list.store.has(id)) return undefined;
    const state = list.store.get(id);
    return list.hasEveryRow ? renderedRows.get(state) : revealRow(list, state);
  }
}
