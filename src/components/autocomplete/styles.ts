import { css } from '@lit/reactive-element';

export const listStyles = css`
  @layer mv-controls {
    mv-autocomplete {
      [role='listbox'] {
        max-height: 18em;
        overflow: auto;
      }

      [role='option'],
      [data-mv-part='state'] {
        padding: 0.35em 0.6em;
        border-radius: var(--mv-radius, 0.375rem);
      }

      [role='option'] {
        cursor: pointer;

        &:hover {
          background: color-mix(in srgb, currentColor 7%, transparent);
        }

        &[aria-selected='true'] {
          background: color-mix(in srgb, var(--mv-accent, Highlight) 16%, transparent);
          outline: 1px solid transparent;
          outline-offset: -1px;
        }
      }

      mark {
        padding: 0;
        background: none;
        color: inherit;
        font-weight: 700;
      }

      [data-mv-part='state'] {
        color: color-mix(in srgb, currentColor 72%, transparent);

        button {
          margin-inline-start: 0.5em;
        }
      }
    }
  }
`;
