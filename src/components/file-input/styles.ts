import { css } from '@lit/reactive-element';

export const styles = css`
  @layer mv-controls {
    mv-file-input:not([hidden]) {
      display: inline-grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 0.25em;
      max-width: 100%;

      :is([data-mv-part='field'], td) > & {
        width: 100%;
      }

      /* A cell has one line, on which the zone makes room for the file. */
      td > & {
        grid-template-columns: minmax(0, 1fr) minmax(0, max-content);
        gap: 0;
        align-items: center;

        > [data-mv-part='files'] {
          grid-area: 1 / 2;
          min-width: 0;
        }

        &:has([data-mv-part='file']) {
          grid-template-columns: minmax(4em, 1fr) minmax(0, max-content);

          > [data-mv-part='zone'] {
            contain: inline-size;
          }
        }

        &:not(:has([type='file']), #_) {
          grid-template-columns: 0 minmax(0, 1fr);
        }

        &:has([type='file']) [data-mv-part='file'] {
          margin-inline-start: 0.5em;
        }

        > :is([data-mv-part='message'], [data-mv-part='failure'], [data-mv-part='upload']) {
          grid-column: 1 / -1;
        }
      }

      /* The real input lies unseen over the zone, and takes its clicks and its focus. */
      > [type='file'],
      > [data-mv-part='zone'] {
        grid-area: 1 / 1;
        box-sizing: border-box;
        width: 100%;
      }

      > [type='file'] {
        contain: size;
        height: 100%;
        margin: 0;
        opacity: 0;

        &:enabled,
        &:enabled::file-selector-button {
          cursor: pointer;
        }
      }

      > [data-mv-part='zone'] {
        padding: 0.9em;
        border: 1px dashed color-mix(in srgb, currentColor 45%, transparent);
        border-radius: var(--mv-radius, 0.375rem);
        text-align: center;

        td & {
          align-self: baseline;
          padding: calc(var(--mv-space, 0.375rem) / 2 + 0.125rem) 0.5em;
          overflow: hidden;
          text-overflow: ellipsis;
          white-space: nowrap;
        }
      }

      &:is([data-mv-dragover], :has(> [type='file']:enabled:hover)) > [data-mv-part='zone'] {
        border-color: var(--mv-accent, Highlight);
        background: color-mix(in srgb, var(--mv-accent, Highlight) 8%, transparent);
      }

      &:has(> [type='file']:focus-visible) > [data-mv-part='zone'] {
        outline: 2px solid var(--mv-accent, Highlight);
        outline-offset: -1px;
      }

      &:has(> [aria-invalid='true']) > [data-mv-part='zone'] {
        border-color: var(--mv-danger, red);
      }

      &:has(> [type='file']:is(:disabled, [data-mv-locked], [readonly])) {
        > [data-mv-part='zone'] {
          opacity: 0.55;
        }

        [data-mv-part='file'] > button {
          display: none;
        }
      }

      /* The button of the stored file stands for it. */
      > [type='checkbox'],
      > label:has([type='checkbox']),
      [data-mv-part='files']:empty {
        display: none;
      }

      > :is([data-mv-part='message'], [data-mv-part='failure']) {
        contain: inline-size;
        white-space: normal;
        overflow-wrap: anywhere;
      }

      [data-mv-part='file'],
      [data-mv-part='upload'] {
        display: flex;
        align-items: center;
        gap: 0.5em;
      }

      [data-mv-part='name'] {
        min-width: 0;
        max-width: 24em;
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
        unicode-bidi: plaintext;
      }

      small {
        flex: none;
      }

      progress {
        flex: 1;
        min-width: 3em;
        accent-color: var(--mv-accent, auto);
      }

      [data-mv-part='preview'] {
        flex: none;
        width: 3.5rem;
        height: 3.5rem;
        border-radius: var(--mv-radius, 0.375rem);
        object-fit: cover;

        td & {
          width: 1.5rem;
          height: 1.5rem;
        }
      }

      :is([data-mv-part='file'], [data-mv-part='upload']) > button {
        flex: none;
        width: 1.5rem;
        height: 1.5rem;
        padding: 0;
        border: 0;
        border-radius: var(--mv-radius, 0.375rem);
        background: none;
        color: inherit;
        font: inherit;
        cursor: pointer;

        &::before {
          content: '×';
        }

        &[data-mv-part='keep']::before {
          content: '↺';
        }

        &:hover {
          background: color-mix(in srgb, currentColor 12%, transparent);
        }
      }
    }
  }
`;
