import { html, nothing } from 'lit';
import { Chrome, placeBelowRows } from '../../dom/chrome.ts';
import type { Hooks, RowHost } from './host.ts';

/** Shows the author's `data-mv-empty` elements while there are no rows, or else a message of its own. */
export function emptyState(list: RowHost): Hooks {
  const chrome = new Chrome(list.host, (element) => placeBelowRows(list.host, list.container, element));

  return {
    rendered() {
      const { emptyText } = list;
      const isEmpty = emptyText !== false && list.listed.length === 0;
      const written = list.surroundings.filter((element) => element.hasAttribute('data-mv-empty'));
      for (const element of written) element.hidden = !isEmpty || !!emptyText;
      // In a tree, every leaf would say that it is empty.
      const showsMessage = isEmpty && (written.length === 0 || !!emptyText) && !list.parent;
      const text = () => emptyText || list.translate('noRows');
      chrome.show(showsMessage ? html`<p data-mv-part="empty">${text()}</p>` : nothing);
    },
  };
}
