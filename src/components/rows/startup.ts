import type { PropertyValues, ReactiveController } from 'lit';
import { PREVIEW } from '../../dom/markup.ts';
import { ownWrites, watch, catchUp } from '../../dom/own-writes.ts';
import type { RowHost } from './host.ts';
import { followMutations, refreshRow, rescan } from './read-controls.ts';
import { connected, nearestList, nearestRow } from './registry.ts';

/** Decides when a list reads its markup: after it has connected, after the page is parsed, and outer lists first. */
export class Startup implements ReactiveController {
  /** Rows that were given and are not shown yet. */
  data: readonly unknown[] | undefined;
  /** The page's own functions, such as `renderRow`, may call back into the element meanwhile. */
  isSyncing = false;
  readonly #list: RowHost;
  #requested = false;
  #needsRender = false;

  constructor(list: RowHost) {
    this.#list = list;
  }

  attach(): void {
    this.#list.host.addController(this);
  }

  hostConnected(): void {
    connected.add(this.#list);
    // A nested list is started by the row that holds it.
    if (!this.#list.parent) this.request();
  }

  hostDisconnected(): void {
    connected.delete(this.#list);
  }

  load(data: readonly unknown[]): void {
    this.data = data;
    this.request();
  }

  request(): void {
    this.#requested = true;
    this.#list.host.requestUpdate();
  }

  /** Asks for an update that only renders, which costs a fraction of reading the markup and the columns again. */
  requestRender(): void {
    this.#needsRender = true;
    this.#list.host.requestUpdate();
  }

  update(changed: PropertyValues): void {
    const needsRender = this.#needsRender;
    this.#needsRender = false;
    const wasRenamedByRow = !!this.#list.parent && changed.size === 1 && changed.has('name');
    if (this.#requested || (changed.size > 0 && !wasRenamedByRow)) this.sync();
    else if (needsRender && (!this.#list.container || !this.#list.host.isConnected)) this.sync();
    else if (needsRender) this.#render();
  }

  sync(): void {
    const list = this.#list;
    const { host } = list;
    this.#requested = false;
    if (!host.isConnected || host.closest(`[${PREVIEW}]`) || this.#mustWait()) return;
    if (!(list.mode === 'batch' && list.editor) && !this.data && !list.data) {
      list.checkSettings();
      return;
    }
    if (!list.parent && host.name && !this.#joinOuter()) return;

    const { data } = this;
    this.isSyncing = true;
    try {
      list.sync(data);
    } finally {
      this.isSyncing = false;
    }
    if (list.container) this.data = undefined;
    if (list.parent) ownWrites(() => refreshRow(list.parent));
    else watch(host, followMutations);
  }

  #render(): void {
    catchUp();
    this.isSyncing = true;
    try {
      this.#list.render();
    } finally {
      this.isSyncing = false;
    }
  }

  #mustWait(): boolean {
    const { host } = this.#list;
    const outer = host.closest(':is(mv-grid, mv-sortable-list, mv-form):not(:defined)');
    if (outer) void customElements.whenDefined(outer.localName).then(() => this.request());
    // Half-parsed rows would post a count that is wrong. Rows given as data need not wait.
    const isParsing = document.readyState === 'loading' && !this.data && !this.#list.container;
    if (isParsing) document.addEventListener('readystatechange', () => this.sync(), { once: true });
    return !!outer || isParsing;
  }

  /** Lets the surrounding list adopt this one. Returns false if that list cannot start, in which case this one waits too. */
  #joinOuter(): boolean {
    const list = this.#list;
    const outer = nearestList(list.host.parentElement);
    if (!outer) return true;
    outer.host.flush();
    if (!outer.ownsFields) return true;
    if (!outer.container) outer.host.resync();
    const row = nearestRow(list.host);
    if (row && !list.parent) rescan(row);
    return !!outer.container;
  }
}
