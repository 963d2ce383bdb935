import { css } from '@lit/reactive-element';

export const styles = css`
  @layer mv-controls {
    mv-dialog:has([data-mv-import] [data-mv-part='settings'])::part(dialog) {
      width: 60rem;
    }

    [data-mv-import] {
      fieldset {
        min-width: 0;
        margin: 0;
        padding: 0;
        border: 0;
      }

      legend {
        padding: 0 0 0.25em;
      }

      legend,
      small,
      [data-mv-part='settings'] span {
        font-size: 0.875em;
      }

      [data-mv-part='settings'] {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(9.5rem, 1fr));
        gap: 0.5em 0.75em;

        label {
          display: grid;
          grid-template-columns: minmax(0, 1fr);
          align-content: end;
          gap: 0.125em;
          overflow-wrap: anywhere;
        }
      }

      [data-mv-part='choices'] {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.375em 1.25em;
      }

      select:invalid {
        outline: 2px solid var(--mv-accent);
      }

      ::file-selector-button {
        margin-inline-end: 0.5em;
        padding: 0.3em 0.75em;
        border: 1px solid var(--mv-border);
        border-radius: var(--mv-radius);
        background: none;
        color: inherit;
        font: inherit;
        cursor: pointer;
      }

      [type='file'] {
        max-width: 100%;
        font: inherit;
      }

      summary {
        cursor: pointer;
      }

      > button {
        justify-self: start;
      }

      [data-mv-part='question'] {
        font-weight: 600;
      }

      [data-mv-part='preview'] {
        p {
          margin: 0 0 0.5em;
        }

        > [tabindex] {
          max-height: 45vh;
          overflow: auto;
        }

        table {
          width: 100%;
          border-collapse: collapse;
        }

        :is(th, td) {
          padding: 0.25em 0.5em;
          border-block-end: 1px solid var(--mv-border);
          text-align: start;
          vertical-align: baseline;
          white-space: nowrap;
        }

        small,
        [data-mv-error] {
          display: block;
          font-weight: normal;
        }

        [data-mv-error] {
          color: var(--mv-danger);
          font-size: 0.875em;
        }

        del,
        :is([data-mv-status='missing'], [data-mv-status='skipped']) td {
          color: color-mix(in srgb, currentColor 72%, transparent);
        }

        ins {
          font-weight: 600;
          text-decoration: none;
        }
      }
    }
  }
`;
