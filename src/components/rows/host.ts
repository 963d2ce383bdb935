import type { PropertyValues, ReactiveElement } from '@lit/reactive-element';
import type { Requester } from '../../dom/http/request.ts';
import type { listMessages } from '../../dom/messages/list-messages.ts';
import type { RowField, RowMatcher } from '../../server-adapters/names.ts';
import type { ListLayout } from '../../server-adapters/write-list.ts';
import type { ApplyOptions, Change, ChangeCause, Update } from '../../store/change.ts';
import type { Direction } from '../../store/history.ts';
import type { RowList } from '../../store/row-list.ts';
import type { RowId, RowState } from '../../store/row-state.ts';
import type { RowStore } from '../../store/row-store.ts';
import type { FieldValue } from '../../values/field-value.ts';
import type { Placeholders } from '../../values/message.ts';
import type { Action } from './action-names.ts';
import type { Notices } from './notices.ts';
import type { RenderedRow } from './rendered-row.ts';
import type { Posting, RowType } from './row-type.ts';
import type { ListAttributes, Settings } from './settings.ts';
import type { FieldSettings, Part } from '../../model/definition.ts';

/** What features see of a grid, a sortable list or a form. */

/** In a batch every row is edited in place. In immediate mode rows are opened and saved one by one. */
export type Mode = 'batch' | 'immediate' | undefined;

/** The element that a `RowHost` works for. */
export interface HostElement extends ReactiveElement, ListAttributes {
  readonly rowMode: Mode;
  /** Whether typing is recorded in the undo history. */
  readonly recordsEdits?: boolean;
  readonly dirty: boolean;
  readonly form: HTMLFormElement | null;
  /** Performs a pending update now. */
  flush(): void;
  /** Reads the markup again now. */
  resync(): void;
}

/** The callbacks that a feature can have, in the order in which they are called. */
export interface Hooks {
  /** The element is about to update. */
  propertiesChanged?(changed: PropertyValues): void;
  /** The markup is about to be read. `data` is given if the rows are made from it. */
  prepare?(data: readonly unknown[] | undefined): void;
  /** Returns row types to add to those of the templates. */
  rowTypes?(): RowType[];
  /** Returns the columns of a row type, where the rows have columns. */
  columnsOf?(rowType: string | undefined): readonly (FieldSettings & { type: string })[];
  /** Returns the fields of the model that describes the rows. */
  modelParts?: () => readonly Part[] | undefined;
  /** The rows to render are about to be chosen. */
  query?(): void;
  /** A row was taken over, rendered or given other data, or its markup has changed. It may be called repeatedly. */
  bindRow?(row: RenderedRow): void;

  /** The store has been loaded. Rows from markup still have the indexes that the server gave them. */
  loaded?(): void;
  /** The rows are in their places, and about to be named. */
  placed?(): void;
  /** The rows or the settings have changed. */
  rendered?(): void;

  /** Returns the error in a value that the user has typed, if its control cannot know. */
  checkTyped?(row: RenderedRow, field: string, value: FieldValue): string | undefined;
  rowEdited?(row: RenderedRow, fields: readonly string[]): void;
  /** The store has changed. The rows are rendered next. */
  update?(update: Update): void;
  /** The row may have become changed or unchanged. */
  rowStateChanged?(row: RenderedRow): void;
  /** Formulas give other values in rows that have not changed. */
  resultsChanged?(): void;
  /** The undo history has changed, perhaps through another list that shares it. */
  historyChanged?(): void;
  /** The language or the messages have changed. The rows are rendered next. */
  languageChanged?(rows: readonly RenderedRow[]): void;
  /** A query is about to list other rows, or to list them in another order. */
  beforeQuery?(): void;
  /** The query has changed the listed rows. */
  afterQuery?(): void;
  /** Lit templates for a grid's toolbar. */
  toolbar?(place: 'header' | 'footer'): unknown[];
  /** A view that renders only some rows now shows those at these positions. */
  inView?(start: number, end: number): void;
  /** Why the list is invalid though none of the controls in the page is. */
  validationMessage?(): string | undefined;
  /** The form is being submitted. Points at the first row that is invalid, and returns false if there is one. */
  reportValidity?(): boolean;
  /** The form has been read. Adds the entries that no control posts. */
  appendTo?(formData: FormData): void;
  /** Handles a button's action. Returns true if it did. */
  act?(action: Action, row: RenderedRow | undefined, button: HTMLElement): boolean;
  /** Whether a row of another list can be shown in this one. */
  accepts?(row: RenderedRow): boolean;
}

/** Starts a feature on one host. `signal` is aborted when the feature is removed, which is its teardown. */
export type Feature<Host = RowHost> = (list: Host, signal: AbortSignal) => Hooks[];

/** Decides which rows have an element. */
export interface RowView {
  /** Whether it renders only the rows near the viewport. */
  readonly isVirtual: boolean;
  /** The rows to render, each with its position in the list, or -1 if it is not listed. */
  pick(): [id: RowId, position: number][];
  /** The rows have been rendered. */
  measure?(): void;
  /** Runs work that the rows do not wait for, when it will not delay them. */
  schedule(work: () => void): void;
  /** The list holds other rows now, so it is shown from its top. */
  restart?(): void;
  /** Renders the row at `position` if necessary, and returns it. */
  reveal(position: number): RenderedRow | undefined;
}

/** A list's row types: its own templates, those that it borrows, and those made from columns. */
export interface RowTypes {
  readonly all: readonly RowType[];
  /** The fields of all the row types. */
  readonly fields: readonly string[];
  readonly templates: readonly HTMLTemplateElement[];
  readonly roots: HTMLElement[];
  readonly canCreate: boolean;
  /** The value that a template's hidden input gives to `field`. */
  hiddenDefault(field: string): string | undefined;
  /** Finds a type by name, by the value that it posts, or by position. Without a choice it gives the first. */
  find(choice: string | number | undefined): RowType | undefined;
  /** Like `find`, but reports a type that does not exist. */
  require(choice: string | number | undefined): RowType | undefined;
  /** The type that `data` asks for, through `selectRowType` or its type field. */
  choiceFor(data: unknown): string | number | undefined;
  /** The type of a row, rendered or not. */
  typeOf(state: RowState | undefined): RowType | undefined;
  /** Determines the type of a row that the server rendered. */
  identify(row: RenderedRow): void;
  /** Records a row's type, and makes sure that the row posts it. */
  assign(row: RenderedRow, type: RowType | undefined, choice: string | number | undefined): void;
}

/** What the editing feature adds to its host. */
export interface ListEditor {
  /** Why the markup cannot be taken over, if it cannot. */
  misfitOf(elements: readonly HTMLElement[]): string | undefined;
  /** Hydrates the rows in the markup, or reconciles the store with what other scripts have done to them. */
  readMarkup(elements: readonly HTMLElement[], isSameContainer: boolean): void;
  /** Takes the server's markers out of the markup, and returns the rows that they list as deleted. */
  takeDeleted(elements: readonly HTMLElement[]): RowState[];
  add(data: unknown, rowType?: string | number, index?: number): RenderedRow | undefined;
  delete(row: RenderedRow): boolean;
  move(row: RenderedRow, index: number): boolean;
  stepHistory(direction: Direction): boolean;
  reset(): void;
  showErrors(errors: unknown): void;
}

/** Keeps a form's fields equal to what the list should post. */
export interface ListPost {
  /** How many indexes the post uses. */
  readonly length: number;
  /** False once a morph or a framework has taken the list's hidden fields away. */
  readonly isIntact: boolean;
  clear(): void;
  write(): void;
  /** Updates the post after an edit in `row`. Returns false if that takes a whole `write`. */
  update(row: RenderedRow): boolean;
  /** The rows that are posted, by their index in the post. */
  rowsByIndex(): Map<number, RowState>;
  /** Which rows are posted under which indexes, between which markers. */
  layOut(): ListLayout;
}

/** What formulas add to a list, once their code has loaded. */
export interface ListFormulas {
  /** Computes a result from a row's data. */
  valueIn(data: unknown, field: string): unknown;
  /** Adds the results that change when the stored row takes `values`. */
  withResults(stored: unknown, values: ReadonlyMap<string, unknown>): Map<string, unknown>;
  /** The fields of a row that have no result, because an operand is invalid. */
  invalidIn(state: RowState): string[];
}

export interface RowHost extends Requester {
  readonly host: HostElement;
  readonly store: RowStore;
  readonly mode: Mode;
  readonly settings: Settings;
  readonly rowTypes: RowTypes;
  readonly notices: Notices;
  readonly container: HTMLElement | undefined;
  /** The author's elements around the rows. */
  readonly surroundings: readonly HTMLElement[];
  /** The data that the rows were made from. Undefined if they come from markup. */
  readonly data: readonly unknown[] | undefined;

  /** The rows that have an element in the page. If that is all of them, they are in the store's order. */
  readonly rows: readonly RenderedRow[];
  /** The rendered rows that are listed, in the order shown. */
  readonly shown: readonly RenderedRow[];
  /** Rows that were edited and then scrolled away. They keep their elements, outside the page. */
  readonly offscreen: ReadonlySet<RenderedRow>;
  /** The rows that are open for editing, in immediate mode. */
  readonly openRows: Set<RenderedRow>;
  /** Whether every row is in the page, so that its controls are the post. */
  readonly hasEveryRow: boolean;
  readonly view: RowView;

  /** The row that this list is nested in. */
  readonly parent: RenderedRow | undefined;
  readonly outermost: RowHost;
  /** The number of lists around this one. */
  readonly depth: number;
  /** Whether the controls in the rows are this list's fields, and not the surrounding form's. */
  readonly ownsFields: boolean;
  /** The list's name, relative to the parent row if it has one. */
  readonly localName: string;
  /** The list's full name. A nested list has none until its row has been named. */
  readonly postName: string | undefined;
  readonly posting: Posting;
  /** Splits a name that is local to this list into its index and field. */
  readonly matchLocal: RowMatcher;

  /** Features replace these. */
  listed: RowList;
  editor: ListEditor | undefined;
  post: ListPost | undefined;
  formulas?: ListFormulas;
  /** A form makes its requests through this. In a detail dialog it is the grid. */
  requester?: Requester;
  /** In immediate mode: whether a move could be saved now. */
  savesOrder?: () => boolean;
  /** Replaces the message that there are no rows. With `false`, there is no message. */
  emptyText: string | false | undefined;
  /** The rows have yet to be given. Posting an empty list meanwhile could erase the stored one. */
  awaitsRows: boolean;
  /** The rows come from a server, so loading them again keeps the unsaved changes. */
  isFetched: boolean;

  /** Adds a feature, and returns the function that removes it. */
  use(feature: (list: this, signal: AbortSignal) => Hooks[]): () => void;
  readonly hooks: readonly Hooks[];
  notify(call: (hooks: Hooks) => void): void;

  /** Changes the store. The page and the post follow before it returns. It fires no event. */
  apply(changes: readonly Change[], cause: ChangeCause, options?: ApplyOptions): Update[];
  /** Makes the page show the store's rows, and post them. */
  render(): void;
  /** Only puts the rendered rows into their places. */
  place(): void;
  /** Drops a row's element. If the row is still wanted, the next `render` makes another. */
  discard(row: RenderedRow): void;
  /** Reads the element's attributes, its markup and, if given, new data. */
  sync(data?: readonly unknown[]): void;
  checkSettings(): void;
  setValidity(flags: ValidityStateFlags, message?: string, anchor?: HTMLElement): void;
  translate(key: keyof typeof listMessages, values?: Placeholders): string;
  announce(text: string): void;

  /** The row that holds this list calls this each time that it is scanned. */
  nestIn(parent: RenderedRow, name: string): void;
  /** The row that holds this list calls this when its own name has changed. */
  postAs(name: string, relativeName: string, posting: Posting): void;
  /** Returns a name without the prefix of the rows around this list, as the list's own markers and rows spell it. */
  localize(name: string): string;
  /** A name relative to its row, whether it is written in full, with a placeholder, or is relative already. */
  relativeOf(name: string): string;
  relativeInTemplate(name: string): string;
  /** The row and field of this list that `name` stands for. */
  locate(name: string): RowField | undefined;
  /** The same for a control, which may be left out of the post or be another field's companion. */
  locateControl(control: Element): RowField | undefined;
}
