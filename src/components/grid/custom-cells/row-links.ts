import { bindAttribute } from '../../../dom/binding.ts';
import { element } from '../../../dom/element.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { dataOf } from '../../../store/data.ts';
import { fillUrl } from '../../../values/fill-url.ts';
import type { Feature } from '../../rows/host.ts';
import { LEAD } from '../../rows/markup.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import type { GridHost } from '../grid-host.ts';
import { clickedRow } from '../row-clicks.ts';
import { titleOf } from '../row-title.ts';
import { eachRow } from './each-row.ts';

const LINK = 'data-mv-row-link';
const CONTROLS =
  'a, input:not([type=hidden]), select, textarea, button:not([data-mv-action=expand]), mv-edit-display';

const linkIn = ({ element: root }: RenderedRow) => root.querySelector<HTMLAnchorElement>(`[${LINK}]`);

/** The links that were added here, and not written by the server. */
const added = new WeakSet<Element>();

function removeLink(row: RenderedRow): void {
  const link = linkIn(row);
  if (link && added.has(link)) link.replaceWith(...link.childNodes);
}

/** `row-link`. One cell holds a real link, for the keyboard and the context menu, and the rest of the row passes its clicks on. */
export const rowLinks: Feature<GridHost> = (list, signal) => {
  const { host } = list;
  const onClick = (event: MouseEvent) => {
    const row = event.button < 2 && event.detail < 2 && !host.spreadsheet && clickedRow(list, event);
    const link = row && linkIn(row);
    if (!link || !link.href) return;
    if (event.button === 1 || event.ctrlKey || event.metaKey || event.shiftKey) {
      open(link.href, '_blank', 'noopener');
    } else link.click();
  };
  // Else the middle button starts to scroll.
  const onPress = (event: MouseEvent) => {
    const row = event.button === 1 && clickedRow(list, event);
    if (row && linkIn(row)?.href) event.preventDefault();
  };
  host.addEventListener('click', onClick, { signal });
  host.addEventListener('auxclick', onClick, { signal });
  host.addEventListener('mousedown', onPress, { signal });
  signal.addEventListener('abort', () => ownWrites(() => list.rows.forEach(removeLink)));

  return [
    eachRow(list, (row) => {
      const { rowLink } = host;
      if (!rowLink) removeLink(row);
      if (!rowLink || row.isOpen) return;
      const data = dataOf(row.state);
      const url = typeof rowLink === 'string' ? fillUrl(rowLink, data) : rowLink(data as never);
      const link = linkIn(row) ?? addLink(row.element);
      bindAttribute(link, 'href', url || undefined, list.report);
      // A cell may be blank, and a link needs a name.
      const isBlank = !link.textContent.trim() && !!link.href;
      link.ariaLabel = isBlank ? say(host, 'openRow', { name: titleOf(list, data) }) : null;
    }),
  ];
};

/** Wraps the content of the first cell that only shows. A row that has none gets a link beside its buttons. */
function addLink(root: HTMLElement): HTMLAnchorElement {
  const cells = [...(root instanceof HTMLTableSectionElement ? (root.rows[0] ?? root) : root).children];
  const cell = cells.find(
    (each) =>
      !each.matches(`[${LEAD}], [data-mv-buttons], [hidden], input, ${CONTROLS}`) &&
      !each.querySelector(CONTROLS),
  );
  const link = element('a', { [LINK]: true });
  added.add(link);
  if (cell) {
    link.append(
      ...[...cell.childNodes].filter((node) => !(node instanceof Element && node.matches('input, button'))),
    );
  }
  (cell ?? root.querySelector('[data-mv-buttons]') ?? cells.at(-1) ?? root).append(link);
  return link;
}
