import { css } from 'lit';

/** The chrome in the shadow root. The rows are in the page, and `theme.css` styles them. */
export const styles = css`
  :host {
    display: block;
  }
  :host([hidden]) {
    display: none;
  }
  p {
    margin: 0;
  }
  [part~='button'] {
    font: inherit;
  }
  [part='alert'] {
    color: var(--mv-danger, #b42318);
  }
  .notices {
    outline: none;
  }
  .spoken {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
`;
