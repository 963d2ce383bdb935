import type { PropertyValues, ReactiveController } from 'lit';
import type { DomCollection } from './list-controller.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import { languageListeners, watchLanguage } from '../../dom/messages/messages.ts';

/** Has a collection's features write their texts and numbers anew, when its language or its messages change. */
export class Language implements ReactiveController {
  readonly #dom: DomCollection;

  constructor(dom: DomCollection) {
    this.#dom = dom;
    dom.host.addController(this);
  }

  hostConnected(): void {
    watchLanguage(this.#dom.host);
    languageListeners.add(this.#apply);
  }

  hostDisconnected(): void {
    languageListeners.delete(this.#apply);
  }

  update(changed: PropertyValues): void {
    if (changed.has('messages') && this.#dom.host.hasUpdated) queueMicrotask(this.#apply);
  }

  readonly #apply = (cause?: Node): void => {
    const dom = this.#dom;
    if (
      !dom.container ||
      (cause && !cause.contains(dom.host) && cause.getRootNode() === dom.host.getRootNode())
    ) {
      return;
    }
    ownWrites(() => {
      dom.notify((feature) => feature.languageChanged?.(dom.rows));
      dom.render();
    });
  };
}
