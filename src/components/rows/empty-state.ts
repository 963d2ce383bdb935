import { Chrome, placeBelowRows } from '../../dom/chrome.ts';
import type { Hooks, RowHost } from './host.ts';
import { element as create } from '../../dom/element.ts';

/** Shows the author's `data-mv-empty` elements while there are no rows, or else a message of its own. */
export function emptyState(list: RowHost): Hooks {
  const chrome = new Chrome(list.host, (element) => placeBelowRows(list.host, list.container, element));

  let shown: string | undefined;
  return {
    rendered() {
      const { emptyText } = list;
      const isEmpty = emptyText !== false && list.listed.length === 0;
      const written = list.surroundings.filter((element) => element.hasAttribute('data-mv-empty'));
      for (const element of written) element.hidden = !isEmpty || !!emptyText;
      // In a tree, every leaf would say that it is empty.
      const showsMessage = isEmpty && (written.length === 0 || !!emptyText) && !list.parent;
      const text = showsMessage ? emptyText || list.translate('noRows') : '';
      chrome.update(showsMessage, (holder) => {
        if (text !== shown) holder.replaceChildren(create('p', { 'data-mv-part': 'empty' }, (shown = text)));
      });
    },
  };
}
