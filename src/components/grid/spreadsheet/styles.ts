import { css } from '@lit/reactive-element';

export const styles = css`
  @layer mv-controls {
    table[role='grid'][data-mv-tracks] {
      scroll-padding-block: 2.5em;

      > * > tr > :is(td, th) {
        position: relative;
        outline-offset: -2px;
        user-select: none;
        -webkit-user-select: none;
      }

      td :is(input, textarea) {
        user-select: text;
        -webkit-user-select: text;
      }

      > * > tr > :is(td, th):is(:focus, td:focus-within) {
        outline: 2px solid var(--mv-accent, Highlight);
      }

      [aria-selected='true']:is(td, th) {
        box-shadow: inset 0 0 0 100vmax color-mix(in srgb, var(--mv-accent, Highlight) 13%, transparent);

        @media (forced-colors: active) {
          outline: 1px dashed Highlight;
        }
      }

      /* The cell is the box. */
      td :is(input:not([type='checkbox'], [type='radio']), select, textarea):not([aria-invalid='true']) {
        border-color: transparent;
        outline: none;
        background: none;
      }

      td :is(input, textarea):not(:focus) {
        cursor: cell;
      }

      [data-mv-part='resize'] {
        position: absolute;
        z-index: 1;
        inset-block: 20%;
        inset-inline-end: 0;
        width: 8px;
        border-inline-end: 1px solid var(--mv-border);
        cursor: col-resize;
        touch-action: none;
      }

      [data-mv-drop='before'] {
        border-inline-start: 2px solid var(--mv-accent, Highlight);
      }

      [data-mv-drop='after'] {
        border-inline-end: 2px solid var(--mv-accent, Highlight);
      }
    }
  }
`;
