import { nameOf } from '../../dom/controls/field-name.ts';
import { listTags } from '../../dom/controls/list-tags.ts';
import { collectionMessages } from '../../dom/messages/collection-messages.ts';
import { translate, type Placeholders } from '../../dom/messages/messages.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { report } from '../../dom/report.ts';
import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import {
  fieldAfterToken,
  nameOfRow,
  rowMatcher,
  splitCompanion,
  type RowField,
  type RowMatcher,
} from '../../server-adapters/names.ts';
import { adapters } from '../../server-adapters/registry.ts';
import { Collection } from '../../store/collection.ts';
import type { History } from '../../store/history.ts';
import type { Row } from '../../store/row.ts';
import { chooseAdapter } from './choose-adapter.ts';
import { removeCopiedChrome } from './chrome.ts';
import { findContainer } from './container.ts';
import { isKnownRow } from './editing/adopt-row.ts';
import { hydrate } from './editing/hydrate.ts';
import { misfitOf } from './editing/misfit.ts';
import { reconcile } from './editing/reconcile.ts';
import type { Feature } from './feature.ts';
import { rememberFocus } from './focus.ts';
import type { Host } from './host.ts';
import { findRows, surroundingsOf } from './markup.ts';
import { Notices } from './notices.ts';
import { placeRows } from './placement.ts';
import { Post } from './posting/post.ts';
import { domCollections, domRows, domRowsOf, renderListeners } from './registry.ts';
import type { DomRow, Posting } from './rendered-row.ts';
import type { RowWindow } from './row-window.ts';
import { readSettings, type Operation, type Settings } from './settings.ts';
import { isRendered, NO_ROW_TYPE } from './templates/create-row.ts';
import { deriveId } from './templates/ids.ts';
import { loadData } from './templates/load-data.ts';
import { RowTypes } from './templates/row-types.ts';

/** A collection and its markup. The collection is the truth; this keeps the page, and so the post, equal to it. */
export class DomCollection {
  readonly host: Host;
  readonly collection = new Collection();
  readonly post: Post;
  readonly rowTypes: RowTypes;
  readonly notices: Notices;
  readonly features: Feature[] = [];
  /** Rows whose delete was cancelled, perhaps by a framework that will remove them itself. */
  readonly deleteRequests = new WeakSet<Row>();

  /** The page has cancelled a move or a delete. If the rows change after that, it renders them itself. */
  owner: 'library' | 'unknown' | 'page' = 'library';

  settings!: Settings;
  adapter: ServerAdapter = adapters.aspnet;
  /** The row that this collection is nested in. */
  parent: DomRow | undefined;
  /** The list's name: relative to the parent row if it has one. */
  localName = '';
  container: HTMLElement | undefined;
  /** The author's elements around the rows. */
  surroundings: HTMLElement[] = [];
  /** The data that the rows were made from, if they do not come from markup. */
  data: readonly unknown[] | undefined;
  /** Takes apart a name that is local to this list. */
  matchLocal: RowMatcher = () => undefined;

  /** The rows are a page of the stored ones, so a post of them all would erase the others. */
  isPartial = false;
  /** What the server allows on these rows, where it has said. */
  allowed: readonly Operation[] | undefined;
  /** The rows to show, in their order, while that is not all of them in the collection's. All are still posted. */
  view: ((rows: DomRow[]) => DomRow[]) | undefined;
  /** What stands in for the message that there are no rows. With `false`, nothing does. */
  emptyText: string | false | undefined;

  /** While only the rows in view are drawn. */
  window: RowWindow | undefined;
  /** Where changes are undone, if that is not by the collection's own steps. */
  ownHistory: History | undefined;

  #shown: readonly DomRow[] = [];

  constructor(host: Host) {
    this.host = host;
    this.post = new Post(this);
    this.rowTypes = new RowTypes(this);
    this.notices = new Notices(this);
    domCollections.set(host, this).set(this.collection, this);
    listTags.set(host, this);
  }

  get namingAdapter(): ServerAdapter | undefined {
    return this.container && this.ownsFields ? this.adapter : undefined;
  }

  get isNested(): boolean {
    return !!this.parent;
  }

  get rows(): DomRow[] {
    return domRowsOf(this.collection.rows);
  }

  /** The rows that the user sees, in that order. */
  get listed(): DomRow[] {
    return this.view?.(this.rows) ?? this.rows;
  }

  /** The number of rows, drawn or not. */
  get length(): number {
    return this.window?.length ?? this.collection.rows.length;
  }

  get history(): History {
    return this.window?.keeper?.history ?? this.ownHistory ?? this.collection.history;
  }

  get outermost(): DomCollection {
    return this.parent?.home.outermost ?? this;
  }

  /** The number of collections around this one. */
  get depth(): number {
    return this.parent ? this.parent.home.depth + 1 : 0;
  }

  /** Whether the controls in the rows are this collection's fields, as opposed to the surrounding form's. */
  get ownsFields(): boolean {
    return (!!this.host.name && this.host.editable) || !!this.data;
  }

  readonly report = (fault: string): void => report(this.host, fault, this.outermost.host);

  translate(key: keyof typeof collectionMessages, values?: Placeholders): string {
    // A new row's collection is not in the page yet.
    const { host } = this.host.isConnected || this.host.messages?.[key] ? this : this.outermost;
    return translate(host, collectionMessages, key, values);
  }

  /** A name as this list's own markers and rows spell it, whatever the indexes of the rows around the list. */
  localize(name: string): string {
    return this.parent?.home.relativeOf(name) ?? name;
  }

  /** A name inside one of this list's rows, whether written in full, with a placeholder, or relative already. */
  relativeOf(name: string): string {
    return this.locate(name)?.field || this.relativeInTemplate(name);
  }

  /** The row and field of this list that `name` stands for. */
  locate(name: string): RowField | undefined {
    return this.matchLocal(this.localize(name));
  }

  /** The same for a control, which may be left out of the post or be another field's companion. */
  locateControl(control: Element): RowField | undefined {
    return this.locate(splitCompanion(this.adapter, nameOf(control) ?? '')[1]);
  }

  relativeInTemplate(name: string): string {
    return fieldAfterToken(this.adapter, name, this.settings.placeholders) ?? name;
  }

  /** A name for a row that is not posted. It stays the same as rows move, so that moving costs it nothing. */
  unpostedName({ serial }: DomRow): string {
    return nameOfRow(this.adapter, this.post.name ?? '', `x${serial}`, this.collection.plain);
  }

  /** Brings the collection up to date with its element's attributes, its markup and, if given, new data. */
  sync(data?: readonly unknown[]): void {
    const refocus = rememberFocus(this);
    ownWrites(() => {
      const { adapter, localName } = this;
      if (!this.#configure()) return;
      // Rows can only be scanned under the names that they have, so those come first.
      if (this.container && (adapter !== this.adapter || localName !== this.localName)) this.post.write();
      this.#read(data);
      this.render();
    });
    refocus();
  }

  checkSettings(): void {
    this.settings = readSettings(this);
  }

  /** Called by the row that holds this collection, each time that it is scanned. */
  nestIn(parent: DomRow, name: string): void {
    if (this.parent === parent && this.localName === name) return;
    this.parent = parent;
    this.collection.parent = parent.row;
    this.localName = name;
    this.container = this.data = undefined;
    this.post.name = undefined;
    this.#configure();
    this.#read(undefined);
  }

  /** Called by the row that holds this collection, when the row's name has changed. */
  postAs(name: string, relativeName: string, posting: Posting): void {
    this.post.name = name;
    this.post.posting = posting;
    this.adapter = this.outermost.adapter;
    if (this.host.name !== relativeName) this.host.setAttribute('name', name);
    deriveId(this);
    this.render();
  }

  /** Makes the page show the collection's rows, and post them. */
  render(): void {
    if (!this.container) return;
    this.place();
    this.notify((feature) => feature.placed?.());
    this.post.write();
    this.notify((feature) => feature.rendered?.());
    for (const listener of renderListeners) listener(this);
  }

  place(): void {
    const { container, rows } = this;
    if (!container) return;
    for (const row of this.#shown) {
      if (row.row.owner || domRows.get(row.element) !== row) continue;
      if (row.element.parentNode === container) row.element.remove();
      row.park();
    }
    for (const row of rows) row.home = this;
    const elementsOf = (some: DomRow[]) => some.map(({ element }) => element);
    if (!this.view || rows.some(({ element }) => element.parentNode !== container)) {
      placeRows(container, elementsOf(rows));
    }
    if (this.view) placeRows(container, elementsOf(this.listed));
    this.#shown = rows;
  }

  notify(call: (feature: Feature) => void): void {
    for (const feature of this.features) call(feature);
  }

  /** Returns whether the collection can work. If not, its markup is left to post as it was rendered. */
  #configure(): boolean {
    const { host, parent } = this;
    this.checkSettings();
    const adapter = parent ? parent.home.adapter : chooseAdapter(this);
    if (!adapter) return false;
    this.adapter = adapter;
    const name = host.editable ? this.settings.name : '';
    if (!parent) {
      // Without a name nothing is posted, but the rows still need names that differ.
      this.post.name = this.localName = name || 'mv-rows';
      this.post.posting = name && !this.window ? 'all' : 'none';
      deriveId(this);
    }
    this.matchLocal = rowMatcher(adapter, this.localName);
    const orderField = this.settings.orderField ?? (name ? adapter.orderField : undefined);
    this.collection.orderField = this.isPartial || this.window ? undefined : orderField;
    return true;
  }

  #read(data: readonly unknown[] | undefined): void {
    const { collection, host, container: previous } = this;
    const known = new Set(this.rows);
    const kept = previous && host.contains(previous) ? previous : undefined;
    removeCopiedChrome(host);
    this.notify((feature) => feature.prepare?.(data ?? this.data));
    this.rowTypes.refresh();

    const container = (this.container = (known.size > 0 && kept) || findContainer(this));
    if (!container) {
      if (data) this.report('It has no place for rows. Put a <ul>, <table> or <div> inside it.');
      return;
    }
    const elements = findRows(container, this.rowTypes.fields.length > 0 && !!this.settings.name);
    this.surroundings = surroundingsOf(host, container);

    const misfit = data
      ? !this.rowTypes.canCreate && !data.every(isRendered) && NO_ROW_TYPE
      : known.size === 0 && misfitOf(this, elements);
    if (misfit) {
      // Above all it must not post markers, which would announce an empty list.
      this.report(misfit);
      this.container = known.size > 0 ? container : undefined;
      if (!this.container) this.post.clear();
      return;
    }

    const isKnown = (element: HTMLElement) => isKnownRow(this, element);
    const isReplaced =
      known.size > 0 ? elements.length > 0 && !elements.some(isKnown) : collection.loaded.length === 0;
    const isContinuous = container === previous && this.post.isIntact && !isReplaced;
    if (data) {
      known.clear();
      this.data = data;
      const selected = this.features.reduce((part, feature) => feature.select?.(part) ?? part, data);
      if (this.window) {
        for (const element of elements) if (!isKnown(element)) element.remove();
        this.window.load();
        for (const row of this.rows) known.add(row);
      } else loadData(this, selected, elements);
    } else if (this.data && elements.length === 0) {
      // A morph has put back the server's empty markup, but rows made from data are not the server's to take away.
      this.post.clear();
    } else if (isContinuous) {
      reconcile(this, elements);
    } else {
      this.data = undefined;
      hydrate(this, elements);
    }
    for (const row of this.rows) if (!known.has(row)) this.notify((feature) => feature.rowScanned?.(row));
    this.notify((feature) => feature.loaded?.());
  }
}
