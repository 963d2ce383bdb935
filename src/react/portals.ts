import { createElement, Fragment, type ReactElement, type ReactNode, useSyncExternalStore } from 'react';
import { createPortal } from 'react-dom';
import type { RenderOptions } from '../components/rows/columns/columns.ts';

type Render<Row> = (row: Row, options: RenderOptions) => unknown;

interface Slot {
  readonly key: string;
  readonly content: ReactNode;
  readonly signal: AbortSignal;
}

const NONE: readonly ReactNode[] = [];

/** React elements in a grid's cells and detail rows. They are portals, so they keep the context around the grid. */
export class Portals {
  readonly #slots = new Map<HTMLElement, Slot>();
  readonly #adapted = new WeakMap<object, unknown>();
  readonly #listeners = new Set<() => void>();
  #portals = NONE;
  #lastKey = 0;
  #isDue = false;

  /** Gives a function that the grid can call. It is the same one for the same `render`. */
  adapt<Row>(render: Render<Row> | undefined): Render<Row> | undefined {
    if (!render) return undefined;
    const known = this.#adapted.get(render) as Render<Row> | undefined;
    const adapted = known ?? ((row, options) => this.#place(render(row, options), options));
    this.#adapted.set(render, adapted);
    return adapted;
  }

  /** The component that renders them. */
  readonly View = (): ReactElement => {
    const portals = useSyncExternalStore(
      this.#subscribe,
      () => this.#portals,
      () => NONE,
    );
    return createElement(Fragment, null, portals);
  };

  readonly #subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  /** A row keeps its container when it is edited, so that its components keep their state and the focus. */
  #place(content: unknown, { previous, signal }: RenderOptions): unknown {
    const isForGrid =
      typeof content !== 'object' || !content || content instanceof Node || '_$litType$' in content;
    if (isForGrid) return typeof content === 'boolean' ? undefined : content;
    const old = this.#slots.get(previous as HTMLElement);
    const container = old ? (previous as HTMLElement) : document.createElement('div');
    container.style.display = 'contents';
    this.#slots.set(container, {
      key: old?.key ?? String(++this.#lastKey),
      content: content as ReactNode,
      signal,
    });
    signal.addEventListener('abort', this.#schedule);
    this.#schedule();
    return container;
  }

  readonly #schedule = (): void => {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      for (const [container, { signal }] of this.#slots) if (signal.aborted) this.#slots.delete(container);
      this.#portals = [...this.#slots].map(([container, { content, key }]) =>
        createPortal(content, container, key),
      );
      for (const listener of this.#listeners) listener();
    });
  };
}
