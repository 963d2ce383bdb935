import { css } from '@lit/reactive-element';

export const calendarStyles = css`
  header {
    display: flex;
    align-items: center;
    gap: 0.25em;
    padding: 0.25em;
  }

  button,
  select,
  input {
    box-sizing: border-box;
    height: 2em;
    padding: 0 0.25em;
    border: 0;
    border-radius: var(--mv-radius, 0.375rem);
    background: var(--mv-surface, Canvas);
    color: inherit;
    font: inherit;
    font-weight: 600;
  }

  input {
    width: 4.75em;
  }

  button {
    width: 2em;
    cursor: pointer;

    &:first-of-type {
      margin-inline-start: auto;
    }

    &[aria-disabled='true'] {
      opacity: 0.35;
      cursor: default;
    }
  }

  table {
    width: 100%;
    border-spacing: 0 2px;
    text-align: center;
    font-variant-numeric: tabular-nums;
  }

  th {
    color: color-mix(in srgb, currentColor 70%, transparent);
    font-size: 0.8em;
    font-weight: normal;
  }

  td {
    min-width: 2.25em;
    height: 2.125em;
    padding: 0;
    border-radius: var(--mv-radius, 0.375rem);
    outline-offset: -1px;
    cursor: pointer;
    user-select: none;
  }

  .month td {
    min-width: 4.5em;
    height: 2.5em;
  }

  .week td {
    border-radius: 0;
  }

  .outside {
    color: color-mix(in srgb, currentColor 62%, transparent);
  }

  :is(button, td):hover:not([aria-disabled='true'], [aria-selected='true']),
  .week tr:hover td:not([aria-disabled='true'], [aria-selected='true']) {
    background: color-mix(in srgb, currentColor 9%, transparent);
  }

  [aria-current] {
    font-weight: 700;
    text-decoration: underline 2px;
    text-underline-offset: 0.25em;
  }

  td[aria-selected='true'] {
    background: var(--mv-accent, CanvasText);
    color: Canvas;
    outline-offset: 1px;
    forced-color-adjust: none;
  }

  td[aria-disabled='true']:not([aria-selected='true']) {
    color: color-mix(in srgb, currentColor 38%, transparent);
    text-decoration: line-through;
    cursor: default;
  }
`;
