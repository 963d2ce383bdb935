import { css } from '@lit/reactive-element';

/**
 * Each row is its own CSS grid, so one row's content never moves another's cells, and rendering it lays out only that
 * row.
 */
export const styles = css`
  @layer mv-controls {
    mv-grid[data-mv-scrolls] {
      display: flex;
      flex-direction: column;
      min-height: 0;

      > div:has(> table) {
        display: contents;
      }
    }

    :where(table[data-mv-tracks] [data-mv-pinned]) {
      background-color: var(--mv-surface, Canvas);

      :where(tbody) > :where(tr) > & {
        background-color: inherit;
      }
    }

    table[data-mv-tracks] {
      display: block;
      flex: 0 1 auto;
      min-height: 0;
      overflow: auto;
      overflow-anchor: none;
      /* Else Chromium paints all that is in view again on each step. */
      will-change: scroll-position;

      > :is(thead, tbody, tfoot) {
        display: block;
        box-sizing: border-box;
        min-width: var(--mv-tracks-width);
        /* For the rows to inherit, which spares each of them parsing it. */
        grid-template-columns: var(--mv-tracks);
      }

      > :is(thead, tfoot) {
        position: sticky;
        /* A height with a fraction would let a sliver of the rows show below the footer. */
        inset-block: 0 -1px;
        z-index: 2;
        background: var(--mv-surface, Canvas);
      }

      > * > tr:not([hidden]) {
        display: grid;
        grid-template-columns: inherit;
        /* Chromium then reuses the painting of each row that has not changed. */
        isolation: isolate;
      }

      > * > tr > :is(th, td) {
        box-sizing: border-box;
        width: auto;
        min-width: 0;
        overflow: clip;
        align-content: center;
        text-overflow: ellipsis;
        white-space: nowrap;
      }

      td[data-mv-type='multiline'],
      [data-mv-part='note'] > td,
      [data-mv-part='totals'] > td,
      [data-mv-part='message'],
      [data-mv-error] {
        white-space: pre-line;
      }

      [data-mv-part='note'] > td {
        grid-column: 1 / -1;
        overflow: visible;
      }

      > * > tr[data-mv-extra='wide'] > td {
        grid-column: 1 / -1;
        white-space: normal;
      }

      [data-mv-far] {
        display: none !important;
      }

      [data-mv-pinned] {
        z-index: 1;
      }

      /* Else the pinned cells would be a strip of another colour on a page that is not the surface's. */
      > thead:has([data-mv-pinned]) ~ tbody {
        background: var(--mv-surface, Canvas);
      }

      /* A pinned cell hides what scrolls below it, and then shows its own tint or its row's. */
      > tbody > tr > [data-mv-pinned] {
        &::before,
        &::after {
          content: '';
          position: absolute;
          z-index: -1;
          inset: 0;
          background: inherit;
          box-shadow: inherit;
        }

        &::before {
          background: var(--mv-surface, Canvas);
        }
      }

      thead [data-mv-pinned] {
        z-index: 2;
      }

      /* The column has the last word on the width. */
      > tbody
        > tr
        > td
        > :is(mv-text-box, mv-date-input, mv-select, mv-autocomplete, input, select, textarea) {
        min-width: 0;
      }

      /* Hiding it would take its focus away. */
      tr[data-mv-away],
      tr[data-mv-away] + [data-mv-part='note'] {
        position: fixed;
        top: -100vh;
        opacity: 0;
      }
    }
  }
`;
