import { css } from 'lit';

/** These styles use the theme's custom properties, and also work without the theme. */
export const styles = css`
  :host {
    display: contents;
    --width: 38rem;
  }

  :host([size='small']) {
    --width: 24rem;
  }

  :host([size='large']) {
    --width: 60rem;
  }

  :host([size='full']) dialog {
    width: 100vw;
    height: 100dvh;
  }

  dialog {
    --line: 1px solid var(--mv-border, GrayText);
    box-sizing: border-box;
    flex-direction: column;
    width: var(--width);
    max-width: calc(100vw - 1rem);
    max-height: calc(100dvh - 2rem);
    padding: 0;
    border: var(--line);
    border-radius: calc(2 * var(--mv-radius, 0.375rem));
    background: var(--mv-surface, Canvas);
    color: inherit;
    box-shadow: 0 1rem 3rem rgb(0 0 0 / 0.25);
    text-align: start;
    white-space: normal;
    overflow-wrap: break-word;
  }

  dialog[open] {
    display: flex;
  }

  dialog::backdrop {
    background: rgb(0 0 0 / 0.35);
  }

  h2 {
    margin: 0;
    padding: 1rem 1.25rem 0;
    font-size: 1.125em;
  }

  :host([variant='error']) h2,
  [data-mv-part='alert'] {
    color: var(--mv-danger, inherit);
  }

  [part='content'] {
    flex: 1 1 auto;
    padding: 1rem 1.25rem;
    overflow: auto;
  }

  [part='buttons'],
  [data-mv-part='alert'] {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: 0.5em;
    padding: 0.75rem 1.25rem;
    border-block-start: var(--line);
  }

  [role='alert'] {
    flex: 1;
  }

  button {
    min-width: 5em;
    padding: 0.35em 0.8em;
    border: var(--line);
    border-radius: var(--mv-radius, 0.375rem);
    background: var(--mv-surface, Canvas);
    color: inherit;
    font: inherit;
    cursor: pointer;
  }

  [part~='primary'] {
    border-color: transparent;
    background: var(--mv-accent, CanvasText);
    color: Canvas;
  }

  :focus-visible {
    outline: 2px solid var(--mv-accent, Highlight);
    outline-offset: 1px;
  }

  [aria-disabled='true'] {
    opacity: 0.55;
    cursor: progress;
  }
`;
