import type { PropertyValues, ReactiveController } from 'lit';
import { languageListeners, watchLanguage } from '../../dom/messages/messages.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import type { RowHost } from './host.ts';

/** Makes a list's features render their texts and numbers again when its language or its messages change. */
export class Language implements ReactiveController {
  readonly #list: RowHost;

  constructor(list: RowHost) {
    this.#list = list;
    list.host.addController(this);
  }

  hostConnected(): void {
    watchLanguage(this.#list.host);
    languageListeners.add(this.#apply);
  }

  hostDisconnected(): void {
    languageListeners.delete(this.#apply);
  }

  update(changed: PropertyValues): void {
    if (changed.has('messages') && this.#list.host.hasUpdated) queueMicrotask(this.#apply);
  }

  readonly #apply = (cause?: Node): void => {
    const list = this.#list;
    if (
      !list.container ||
      (cause && !cause.contains(list.host) && cause.getRootNode() === list.host.getRootNode())
    ) {
      return;
    }
    ownWrites(() => {
      list.notify((hooks) => hooks.languageChanged?.([...list.rows, ...list.offscreen]));
      list.render();
    });
  };
}
