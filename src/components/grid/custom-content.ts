import { nothing, type ReactiveController } from 'lit';
import { render } from '../../dom/render.ts';
import type { RowState } from '../../store/row-state.ts';
import type { RenderOptions } from '../rows/columns/columns.ts';
import type { GridHost } from './grid-host.ts';
import { identityOfState } from './row-identity.ts';

interface Filled {
  readonly identity: unknown;
  /** It is rendered again when one of these changes. */
  readonly inputs: readonly unknown[];
  readonly controller: AbortController;
  content?: unknown;
}

/** Puts what the page's functions return into cells and detail rows, and tells them when to clean up. */
export class CustomContent {
  readonly #list: GridHost;
  readonly #teardown: AbortSignal;
  readonly #filled = new Map<HTMLElement, Filled>();

  constructor(list: GridHost, teardown: AbortSignal) {
    this.#list = list;
    this.#teardown = teardown;
    // A grid that is only being moved is connected again by the next microtask.
    const controller: ReactiveController = { hostDisconnected: () => queueMicrotask(this.cleanUp) };
    list.host.addController(controller);
    teardown.addEventListener('abort', () => {
      this.cleanUp();
      list.host.removeController(controller);
    });
  }

  /** `after` is shown behind the content. */
  fill(
    container: HTMLElement,
    state: RowState,
    inputs: readonly unknown[],
    produce: (options: RenderOptions) => unknown,
    after?: () => unknown,
  ): void {
    const old = this.#filled.get(container);
    if (old?.inputs.every((each, index) => each === inputs[index])) return;
    old?.controller.abort();
    const identity = identityOfState(this.#list.store, state);
    const filled: Filled = { identity, inputs, controller: new AbortController() };
    this.#filled.set(container, filled);
    const previous = old?.identity === identity ? old?.content : undefined;
    let shown: unknown = nothing;
    try {
      filled.content = produce({ signal: filled.controller.signal, previous });
      shown = after ? [filled.content, after()] : filled.content;
    } finally {
      // A cell must not go on showing the row that it had before.
      render(shown, container);
    }
  }

  /** Empties the containers that have left the page. */
  readonly cleanUp = (): void => {
    for (const [container, { controller }] of this.#filled) {
      if (container.isConnected && !this.#teardown.aborted) continue;
      this.#filled.delete(container);
      controller.abort();
      render(nothing, container);
    }
  };
}
