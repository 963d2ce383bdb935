/** Fires the events that a browser fires for a change by the user. */
export function fireEdit(control: Element): void {
  control.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
  control.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Simulates Enter in `input`. Unless a listener cancels it, the form's first submit button is clicked. */
export function pressEnter(input: HTMLInputElement | HTMLSelectElement): void {
  const event = new KeyboardEvent('keydown', {
    key: 'Enter',
    bubbles: true,
    cancelable: true,
    composed: true,
  });
  if (!input.dispatchEvent(event) || !input.form) return;
  const button = [...input.form.elements].find((each) => (each as HTMLButtonElement).type === 'submit');
  if (button instanceof HTMLElement) button.click();
  else input.form.requestSubmit();
}

/** Returns the pressed key, prefixed with `Alt+` if that was held. Returns '' with Ctrl, Meta or an input method. */
export function keyOf(event: KeyboardEvent): string {
  // Safari ends a composition before the keydown that ends it, and marks that with the code 229.
  const isComposing = event.isComposing || (event as { keyCode: number }).keyCode === 229;
  if (isComposing || event.ctrlKey || event.metaKey || event.defaultPrevented) return '';
  return (event.altKey ? 'Alt+' : '') + event.key;
}

/** Ends an event that has been handled. `preventDefault` is not enough: Bootstrap's modal, for one, closes on any Escape. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** The lower-case key that is pressed with Ctrl or Meta. On a layout without Latin letters, it is the key's place. */
export function shortcutOf({ altKey, code, ctrlKey, key, metaKey }: KeyboardEvent): string {
  if (!(ctrlKey || metaKey) || altKey) return '';
  return (/^[ -~]+$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

export function isLocked(control: Element): boolean {
  return control.matches(':disabled, [readonly], [data-mv-locked]');
}
