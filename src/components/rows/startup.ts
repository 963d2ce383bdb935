import type { PropertyValues, ReactiveController } from 'lit';
import { PREVIEW } from '../../dom/markup.ts';
import { ownWrites, watch } from '../../dom/own-writes.ts';
import { followMutations, rescan, settle } from './follow.ts';
import type { DomCollection } from './list-controller.ts';
import { connected, nearestCollection, nearestRow } from './registry.ts';

/** Decides when a collection reads its markup: never while it connects, once the page is parsed, outer ones first. */
export class Startup implements ReactiveController {
  /** Rows that were given and are not shown yet. */
  data: readonly unknown[] | undefined;
  /** The page's own functions, such as `renderRow`, may call back into the element meanwhile. */
  isSyncing = false;
  readonly #dom: DomCollection;
  #requested = false;

  constructor(dom: DomCollection) {
    this.#dom = dom;
    dom.host.addController(this);
  }

  hostConnected(): void {
    connected.add(this.#dom);
    // A nested collection comes and goes with its row, which looks after it.
    if (!this.#dom.parent) this.request();
  }

  hostDisconnected(): void {
    connected.delete(this.#dom);
  }

  load(data: readonly unknown[]): void {
    this.data = data;
    this.request();
  }

  request(): void {
    this.#requested = true;
    this.#dom.host.requestUpdate();
  }

  update(changed: PropertyValues): void {
    const wasRenamedByRow = !!this.#dom.parent && changed.size === 1 && changed.has('name');
    if (this.#requested || (changed.size > 0 && !wasRenamedByRow)) this.sync();
  }

  sync(): void {
    const dom = this.#dom;
    const { host } = dom;
    this.#requested = false;
    if (!host.isConnected || host.closest(`[${PREVIEW}]`) || this.#mustWait()) return;
    if (!host.editable && !this.data && !dom.data) {
      dom.checkSettings();
      return;
    }
    if (!dom.parent && host.name && !this.#joinOuter()) return;

    const { data } = this;
    this.isSyncing = true;
    try {
      dom.sync(data);
    } finally {
      this.isSyncing = false;
    }
    if (dom.container) this.data = undefined;
    if (dom.parent) ownWrites(() => settle(dom.parent));
    else watch(host, followMutations);
  }

  #mustWait(): boolean {
    const { host } = this.#dom;
    const outer = host.closest(':is(mv-grid, mv-sortable-list, mv-form):not(:defined)');
    if (outer) void customElements.whenDefined(outer.localName).then(() => this.request());
    // Half-parsed rows would post a count that is wrong. Rows given as data need not wait.
    const isParsing = document.readyState === 'loading' && !this.data && !this.#dom.container;
    if (isParsing) document.addEventListener('readystatechange', () => this.sync(), { once: true });
    return !!outer || isParsing;
  }

  /** Lets the collection around this one adopt it. Returns false if that one cannot start, so neither should this. */
  #joinOuter(): boolean {
    const dom = this.#dom;
    const outer = nearestCollection(dom.host.parentElement);
    if (!outer) return true;
    outer.host.flush();
    if (!outer.ownsFields) return true;
    if (!outer.container) outer.host.resync();
    const row = nearestRow(dom.host);
    if (row && !dom.parent) rescan(row);
    return !!outer.container;
  }
}
