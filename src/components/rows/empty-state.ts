import { html, nothing } from 'lit';
import { Chrome, placeBelowRows } from './chrome.ts';
import type { DomCollection } from './list-controller.ts';
import type { Feature } from './feature.ts';

/** Shows the author's `data-mv-empty` elements while there are no rows, or else a message of its own. */
export class EmptyState implements Feature {
  readonly #dom: DomCollection;
  readonly #chrome: Chrome;

  constructor(dom: DomCollection) {
    this.#dom = dom;
    this.#chrome = new Chrome(dom.host, (element) => placeBelowRows(dom.host, dom.container, element));
  }

  rendered(): void {
    const dom = this.#dom;
    const { emptyText } = dom;
    const isEmpty = emptyText !== false && (dom.view ? dom.listed : dom.collection.rows).length === 0;
    const written = dom.surroundings.filter((element) => element.hasAttribute('data-mv-empty'));
    for (const element of written) element.hidden = !isEmpty || !!emptyText;
    // In a tree, every leaf would say that it is empty.
    const showsMessage = isEmpty && (written.length === 0 || !!emptyText) && !dom.parent;
    const text = () => emptyText || dom.translate('noRows');
    this.#chrome.show(showsMessage ? html`<p data-mv-part="empty">${text()}</p>` : nothing);
  }
}
