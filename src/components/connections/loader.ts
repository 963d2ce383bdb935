import type { ReactiveController } from '@lit/reactive-element';
import type { TagElement } from '../inputs/tag-element.ts';
import { describeFailure, type Item } from './items.ts';
import { hasSource, itemsOf, type Source, SOURCE_SETTINGS, takesQuery } from './source.ts';

/** One input's request for items. Only the newest counts: an earlier one is aborted, and its reply ignored. */
export class Loader implements ReactiveController {
  status: 'idle' | 'loading' | 'loaded' | 'failed' = 'idle';
  items: readonly Item[] = [];

  readonly #host: TagElement & Source;
  readonly #onSettled: () => void;
  #asked: unknown[] = [];
  #controller: AbortController | undefined;

  constructor(host: TagElement & Source, onSettled = () => host.refresh()) {
    this.#host = host;
    this.#onSettled = onSettled;
    host.addController(this);
  }

  /** Asks for the items of `query`, unless that is what it has, or is waiting for. */
  load(query: string): void {
    const host = this.#host;
    const asked = [takesQuery(host) ? query : '', ...SOURCE_SETTINGS.map((name) => host[name])];
    if (this.status !== 'idle' && asked.every((part, index) => part === this.#asked[index])) return;
    this.cancel();
    if (!hasSource(host)) return;
    this.#asked = asked;
    const { signal } = (this.#controller = new AbortController());
    const settle = (items: Item[] | undefined, error?: unknown) => {
      this.status = items ? 'loaded' : 'failed';
      this.items = items ?? [];
      if (!items) host.report(describeFailure(error));
    };
    const later = (items: Item[] | undefined, error?: unknown) => {
      if (signal.aborted) return;
      settle(items, error);
      this.#onSettled();
    };

    try {
      const items = itemsOf(host, query, signal);
      if (Array.isArray(items)) settle(items);
      else {
        this.status = 'loading';
        items.then(later, (error: unknown) => later(undefined, error));
      }
    } catch (error) {
      settle(undefined, error);
    }
  }

  cancel(): void {
    this.#controller?.abort();
    this.status = 'idle';
    this.items = [];
  }

  /** A row that is only moved goes on waiting. */
  hostDisconnected(): void {
    queueMicrotask(() => {
      if (!this.#host.isConnected && this.status === 'loading') this.cancel();
    });
  }
}
