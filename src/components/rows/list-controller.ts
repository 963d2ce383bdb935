import { removeCopiedChrome } from '../../dom/chrome.ts';
import { nameOf } from '../../dom/controls/field-name.ts';
import { listTags } from '../../dom/controls/list-tags.ts';
import { listMessages } from '../../dom/messages/list-messages.ts';
import { translate } from '../../dom/messages/messages.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { report } from '../../dom/report.ts';
import type { ServerAdapter } from '../../server-adapters/adapter.ts';
import {
  fieldAfterToken,
  rowMatcher,
  splitCompanion,
  type RowField,
  type RowMatcher,
} from '../../server-adapters/names.ts';
import { adapters } from '../../server-adapters/registry.ts';
import type { ApplyOptions, Change, ChangeCause, Update } from '../../store/change.ts';
import { allRowsOf } from '../../store/row-list.ts';
import { RowStore } from '../../store/row-store.ts';
import type { Placeholders } from '../../values/message.ts';
import { chooseAdapter } from './choose-adapter.ts';
import { findContainer } from './container.ts';
import { rememberFocus } from './focus.ts';
import { FullView } from './full-view.ts';
import type { Hooks, HostElement, ListEditor, ListPost, Mode, RowHost, RowView } from './host.ts';
import { checkKeys } from './keys.ts';
import { findRows, surroundingsOf } from './markup.ts';
import { Notices } from './notices.ts';
import { typingOptions } from './read-controls.ts';
import { isKnownRow, nearestRow, renderListeners, rowHosts } from './registry.ts';
import type { RenderedRow } from './rendered-row.ts';
import { RowElements } from './row-elements.ts';
import type { Posting } from './row-type.ts';
import { readSettings, type Operation, type Settings } from './settings.ts';
import { showUpdate } from './show-update.ts';
import { Startup } from './startup.ts';
import { isServed, NO_ROW_TYPE } from './templates/create-row.ts';
import { deriveId } from './templates/ids.ts';
import { loadData, removeUnlisted } from './templates/load-data.ts';
import { TemplateTypes } from './templates/row-types.ts';

/** Connects a store to its element: it loads the store from markup or data, and renders each update. */
export class ListController implements RowHost {
  readonly host: HostElement;
  readonly store = new RowStore();
  readonly rowTypes: TemplateTypes = new TemplateTypes(this);
  readonly notices: Notices;
  readonly startup = new Startup(this);
  readonly openRows = new Set<RenderedRow>();
  settings!: Settings;
  adapter: ServerAdapter = adapters.aspnet;
  parent: RenderedRow | undefined;
  localName = '';
  postName: string | undefined;
  posting: Posting = 'all';
  matchLocal: RowMatcher = () => undefined;
  container: HTMLElement | undefined;
  surroundings: HTMLElement[] = [];
  data: readonly unknown[] | undefined;
  listed = allRowsOf(this.store);
  view: RowView = new FullView(this);
  editor: ListEditor | undefined;
  post: ListPost | undefined;
  emptyText: string | false | undefined;
  awaitsRows = false;
  isFetched = false;
  hooks: readonly Hooks[] = [];
  /** What the server allows on these rows, if it has said. */
  allowed: readonly Operation[] | undefined;

  protected readonly elements = new RowElements(this);
  readonly #internals: ElementInternals;

  constructor(host: HostElement, internals: ElementInternals) {
    this.host = host;
    this.#internals = internals;
    this.notices = new Notices(host, () => this.translate('undo'));
    rowHosts.set(host, this).set(this.store, this);
    listTags.set(host, this);
    this.store.subscribe((update) => ownWrites(() => showUpdate(this, update)));
  }

  get mode(): Mode {
    return this.host.rowMode;
  }

  get rows(): readonly RenderedRow[] {
    return this.elements.rows;
  }

  get shown(): readonly RenderedRow[] {
    return this.elements.shown;
  }

  get offscreen(): ReadonlySet<RenderedRow> {
    return this.elements.offscreen;
  }

  get hasEveryRow(): boolean {
    return !this.view.isVirtual && (this.mode === 'batch' || !this.data);
  }

  get outermost(): RowHost {
    return this.parent?.list.outermost ?? this;
  }

  get depth(): number {
    return this.parent ? this.parent.list.depth + 1 : 0;
  }

  get isNested(): boolean {
    return !!this.parent;
  }

  get ownsFields(): boolean {
    return (!!this.host.name && this.mode === 'batch') || !!this.data;
  }

  get namingAdapter(): ServerAdapter | undefined {
    return this.container && this.ownsFields ? this.adapter : undefined;
  }

  readonly report = (message: string): void => report(this.host, message, this.outermost.host);

  use(feature: (list: this, signal: AbortSignal) => Hooks[]): () => void {
    const teardown = new AbortController();
    const own = feature(this, teardown.signal);
    this.hooks = [...this.hooks, ...own];
    return () => {
      this.hooks = this.hooks.filter((hooks) => !own.includes(hooks));
      teardown.abort();
    };
  }

  notify(call: (hooks: Hooks) => void): void {
    for (const hooks of this.hooks) call(hooks);
  }

  apply(changes: readonly Change[], cause: ChangeCause, options?: ApplyOptions): Update[] {
    return ownWrites(() => this.store.apply(changes, cause, options));
  }

  rowAt(control: Element): [RenderedRow, ApplyOptions] | undefined {
    const row = nearestRow(control);
    return row?.list === this ? [row, typingOptions(row)] : undefined;
  }

  render(): void {
    if (!this.container) return;
    const refocus = rememberFocus(this);
    ownWrites(() => {
      this.#pick();
      this.place();
      this.notify((hooks) => hooks.placed?.());
      this.post?.write();
      this.notify((hooks) => hooks.rendered?.());
      this.view.measure?.();
      for (const listener of renderListeners) listener(this);
    });
    refocus();
  }

  place(): void {
    this.elements.place();
  }

  discard(row: RenderedRow): void {
    this.elements.discard(row);
  }

  sync(data?: readonly unknown[]): void {
    const refocus = rememberFocus(this);
    ownWrites(() => {
      const { adapter, localName } = this;
      if (!this.#configure()) return;
      // Rows can only be scanned under the names that they have, so they are renamed first.
      if (this.container && (adapter !== this.adapter || localName !== this.localName)) this.post?.write();
      this.#read(data);
      this.render();
    });
    refocus();
  }

  checkSettings(): void {
    this.settings = readSettings(
      this.host,
      { mode: this.mode, isPage: this.store.isPage, allowed: this.allowed },
      this.report,
    );
  }

  setValidity(flags: ValidityStateFlags, message?: string, anchor?: HTMLElement): void {
    this.#internals.setValidity(flags, message, anchor);
  }

  translate(key: keyof typeof listMessages, values?: Placeholders): string {
    // The list in a new row is not in the page yet.
    const { host } = this.host.isConnected || this.host.messages?.[key] ? this : this.outermost;
    return translate(host, listMessages, key, values);
  }

  announce(text: string): void {
    this.outermost.notices.announce(text);
  }

  nestIn(parent: RenderedRow, name: string): void {
    if (this.parent === parent && this.localName === name) return;
    this.parent = parent;
    this.store.parent = parent.state;
    this.localName = name;
    this.container = this.data = this.postName = undefined;
    this.#configure();
    this.#read(undefined);
  }

  postAs(name: string, relativeName: string, posting: Posting): void {
    this.postName = name;
    this.posting = posting;
    this.adapter = this.outermost.adapter;
    if (this.host.name !== relativeName) this.host.setAttribute('name', name);
    deriveId(this);
    this.render();
  }

  localize(name: string): string {
    return this.parent?.list.relativeOf(name) ?? name;
  }

  relativeOf(name: string): string {
    return this.locate(name)?.field || this.relativeInTemplate(name);
  }

  relativeInTemplate(name: string): string {
    return fieldAfterToken(this.adapter, name, this.settings.placeholders) ?? name;
  }

  locate(name: string): RowField | undefined {
    return this.matchLocal(this.localize(name));
  }

  locateControl(control: Element): RowField | undefined {
    return this.locate(splitCompanion(this.adapter, nameOf(control) ?? '')[1]);
  }

  /** The markup has rows, and there is no new data. */
  protected readMarkup(elements: readonly HTMLElement[], isSameContainer: boolean): void {
    if (!elements.some((element) => isKnownRow(this, element))) this.data = undefined;
    this.editor?.readMarkup(elements, isSameContainer);
  }

  #pick(): void {
    this.notify((hooks) => hooks.query?.());
    this.elements.pick();
  }

  /** Returns whether the list can work. If not, its markup is left to post as it was rendered. */
  #configure(): boolean {
    const { parent, store } = this;
    this.checkSettings();
    const adapter = parent ? parent.list.adapter : chooseAdapter(this);
    if (!adapter) return false;
    this.adapter = adapter;
    const name = this.mode === 'batch' ? this.settings.name : '';
    if (!parent) {
      // Without a name nothing is posted, but the rows still need names that differ.
      this.postName = this.localName = name || 'mv-rows';
      this.posting = name ? 'all' : 'none';
      deriveId(this);
    }
    this.matchLocal = rowMatcher(adapter, this.localName);
    const { orderField } = this.settings;
    store.orderField =
      store.isPage || this.mode !== 'batch'
        ? undefined
        : (orderField ?? (name ? adapter.orderField : undefined));
    store.typeField = this.settings.typeField;
    store.impliesPositions = orderField === undefined;
    return true;
  }

  #read(data: readonly unknown[] | undefined): void {
    const { host, container: previous } = this;
    const hasRows = this.rows.length > 0;
    const kept = previous && host.contains(previous) ? previous : undefined;
    removeCopiedChrome(host);
    this.notify((hooks) => hooks.prepare?.(data ?? this.data));
    this.rowTypes.refresh();
    const container = (this.container = (hasRows && kept) || findContainer(this));
    if (!container) {
      if (data) this.report('It has no place for rows. Put a <ul>, <table> or <div> inside it.');
      return;
    }
    const elements = findRows(container, this.rowTypes.fields.length > 0 && !!this.settings.name);
    this.surroundings = surroundingsOf(host, container);
    const misfit = data
      ? !this.rowTypes.canCreate && !data.every(isServed) && NO_ROW_TYPE
      : !hasRows && this.editor?.misfitOf(elements);
    if (misfit) {
      // It must not post markers, because they would tell the server that the list is empty.
      this.report(misfit);
      this.container = hasRows ? container : undefined;
      if (!this.container) this.post?.clear();
      return;
    }
    if (data) loadData(this, (this.data = data), elements);
    // A morph has restored the server's empty markup. The rows were made from data, so they stay.
    else if (this.data && elements.length === 0) this.post?.clear();
    else this.readMarkup(elements, container === previous);
    this.#pick();
    removeUnlisted(this, elements);
    checkKeys(this);
    this.notify((hooks) => hooks.loaded?.());
  }
}
