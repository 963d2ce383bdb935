const UNSEEN = {
  position: 'absolute',
  width: '1px',
  height: '1px',
  overflow: 'hidden',
  'clip-path': 'inset(50%)',
};

/** Uses inline styles, so that it works without the style sheet and under a strict Content Security Policy. */
export function hideVisually({ style }: HTMLElement, isHidden = true): void {
  for (const [name, value] of Object.entries(UNSEEN)) style.setProperty(name, isHidden ? value : '');
}
