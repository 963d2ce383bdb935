import type { ReactiveController } from '@lit/reactive-element';
import type { TagElement } from '../tag-element.ts';
import { describeFailure, type Item } from '../../../dom/lookups/items.ts';
import {
  datasetOf,
  hasSource,
  itemsOf,
  type Source,
  SOURCE_SETTINGS,
  takesQuery,
} from '../../../dom/lookups/source.ts';

/** The loaders in the page whose request has failed. */
const failed = new Set<Loader>();

/** Loads one input's items. A new request aborts the previous one, whose reply is then ignored. */
export class Loader implements ReactiveController {
  status: 'idle' | 'loading' | 'loaded' | 'failed' = 'idle';
  items: readonly Item[] = [];

  readonly #host: TagElement & Source;
  readonly #onDone: () => void;
  /** The items wait for the code that acts on a choice, so that no choice is made without it. */
  readonly #extension: { readonly pending?: Promise<void> };
  #request: unknown[] = [];
  #controller: AbortController | undefined;

  constructor(
    host: TagElement & Source,
    extension: { readonly pending?: Promise<void> },
    onDone: () => void,
  ) {
    this.#host = host;
    this.#extension = extension;
    this.#onDone = onDone;
    host.addController(this);
  }

  /** Loads the items for `query`, unless they are already loaded or loading. */
  load(query: string): void {
    const host = this.#host;
    const request = [takesQuery(host) ? query : '', ...SOURCE_SETTINGS.map((name) => host[name])];
    if (this.status !== 'idle' && request.every((part, index) => part === this.#request[index])) return;
    this.cancel();
    if (!hasSource(host)) return;
    this.#request = request;
    const { signal } = (this.#controller = new AbortController());
    const finish = (items: Item[] | undefined, error?: unknown) => {
      this.status = items ? 'loaded' : 'failed';
      this.items = items ?? [];
      if (items) return;
      host.report(describeFailure(error));
      if (host.isConnected) failed.add(this);
    };
    const finishAsync = (items: Item[] | undefined, error?: unknown) => {
      if (signal.aborted) return;
      finish(items, error);
      this.#onDone();
    };

    try {
      const found = itemsOf(host, query, host.context, signal);
      const { pending } = this.#extension;
      const items = pending ? Promise.all([found, pending]).then(([all]) => all) : found;
      if (Array.isArray(items)) finish(items);
      else {
        this.status = 'loading';
        items.then(finishAsync, (error: unknown) => finishAsync(undefined, error));
      }
    } catch (error) {
      finish(undefined, error);
    }
  }

  /** Retries this request, and those of all inputs that failed on the same source, such as a column's cells. */
  retry(): void {
    const dataset = datasetOf(this.#host);
    for (const loader of new Set([this, ...failed])) {
      if (datasetOf(loader.#host) !== dataset) continue;
      loader.cancel();
      loader.#host.refresh();
    }
  }

  cancel(): void {
    failed.delete(this);
    this.#controller?.abort();
    this.status = 'idle';
    this.items = [];
  }

  /** A row that is only being moved keeps its request. */
  hostDisconnected(): void {
    queueMicrotask(() => {
      if (!this.#host.isConnected && this.status !== 'loaded') this.cancel();
    });
  }
}
