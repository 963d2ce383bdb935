import { css } from '@lit/reactive-element';

/** The icon is a shape, not an image, which a Content Security Policy might block. */
export const buttonStyles = css`
  @layer mv-controls {
    [data-mv-part='calendar-button']::before {
      content: '';
      display: inline-block;
      width: 16px;
      height: 16px;
      background: currentColor;
      clip-path: path(
        evenodd,
        'M1.5 2.5H4V1h1.3v1.5h5.4V1H12v1.5h2.5V15h-13zM2.8 6.3v7.4h10.4V6.3zM4.5 8h3v3h-3z'
      );
      vertical-align: middle;
      forced-color-adjust: preserve-parent-color;
    }
  }
`;
