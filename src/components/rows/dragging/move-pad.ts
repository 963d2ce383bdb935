import { css } from '@lit/reactive-element';
import { element } from '../../../dom/element.ts';
import { CHROME } from '../../../dom/markup.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { adoptStyles } from '../../../dom/styles.ts';
import { consume } from '../../../dom/user-events.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { moveByKey } from './keyboard.ts';

const MOVES = [
  ['ArrowUp', 'moveUp', 0],
  ['ArrowDown', 'moveDown', 180],
  ['ArrowLeft', 'moveLeft', 270],
  ['ArrowRight', 'moveRight', 90],
] as const;

const styles = css`
  @layer mv-controls {
    [data-mv-part='move-pad'] {
      inset: auto;
      margin: 0;
      padding: 2px;
      border: 1px solid var(--mv-border, GrayText);
      border-radius: var(--mv-radius, 0.375rem);
      background: var(--mv-surface, Canvas);
      box-shadow: 0 0.125rem 0.5rem rgb(0 0 0 / 0.15);
      white-space: nowrap;
      direction: ltr;

      > button[type] {
        width: 1.75rem;
        height: 1.75rem;
        padding: 0;
        border: 0;
        vertical-align: top;

        &::before {
          content: '';
          display: block;
          width: 16px;
          height: 16px;
          margin: auto;
          background: CanvasText;
          clip-path: path('M8 2l5 5-1 1-3.3-3.3V14H7.3V4.7L4 8 3 7z');
          forced-color-adjust: none;
        }
      }
    }
  }
`;

/** Shows arrow buttons beside a clicked grip, for users who cannot drag. They stay in place for repeated clicks. */
export function showMovePad(row: RenderedRow, grip: Element, carried: () => RenderedRow[]): void {
  const { list } = row;
  const buttons = MOVES.slice(0, list.host.group ? 4 : 2).map(([key, message, degrees]) => {
    const label = list.translate(message);
    // Keyboard users have the arrow keys, so the buttons are not tab stops.
    const button = element('button', { type: 'button', 'aria-label': label, title: label, tabindex: -1 });
    button.style.rotate = `${degrees}deg`;
    button.addEventListener('click', () => moveByKey(carried(), key));
    return button;
  });
  const pad = element('div', { popover: 'auto', 'data-mv-part': 'move-pad' }, ...buttons);
  const holder = element(CHROME as 'div', {}, pad);
  pad.addEventListener('mousedown', (event) => event.preventDefault());
  // The browser would close the pad on Escape too, but would pass the key on.
  const onKey = (event: KeyboardEvent) => {
    if (event.key !== 'Escape' || !pad.matches(':popover-open')) return;
    consume(event);
    pad.hidePopover();
  };
  list.host.addEventListener('keydown', onKey);
  pad.addEventListener('toggle', () => {
    if (pad.matches(':popover-open')) return;
    list.host.removeEventListener('keydown', onKey);
    ownWrites(() => holder.remove());
  });
  ownWrites(() => list.outermost.host.append(holder));
  adoptStyles(pad, styles);
  pad.showPopover();

  // The pad goes above the row and beside the grips, so that it covers neither.
  const { left, right, top } = grip.getBoundingClientRect();
  const [width, isWhole] = [pad.offsetWidth, grip === row.element];
  const start = isWhole ? right - width : right + width < innerWidth ? right : left - width;
  Object.assign(pad.style, { left: `${start}px`, top: `${Math.max(top - pad.offsetHeight, 0)}px` });
}
