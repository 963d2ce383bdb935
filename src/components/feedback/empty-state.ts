import { html, nothing } from 'lit';
import type { DomCollection } from '../collection/dom-collection.ts';
import type { Feature } from '../collection/feature.ts';

/** Shows the author's `data-mv-empty` elements while there are no rows, or else a message of its own. */
export class EmptyState implements Feature {
  readonly #dom: DomCollection;
  #showsMessage = false;

  constructor(dom: DomCollection) {
    this.#dom = dom;
  }

  rendered(): void {
    const { chrome, collection, host, parent } = this.#dom;
    const isEmpty = collection.rows.length === 0;
    const written = chrome.filter((element) => element.hasAttribute('data-mv-empty'));
    for (const element of written) element.hidden = !isEmpty;
    // In a tree, every leaf would say that it is empty.
    const showsMessage = isEmpty && written.length === 0 && !parent;
    if (showsMessage !== this.#showsMessage) host.requestUpdate();
    this.#showsMessage = showsMessage;
  }

  render(): unknown {
    return this.#showsMessage ? html`<p part="empty">${this.#dom.translate('empty')}</p>` : nothing;
  }
}
