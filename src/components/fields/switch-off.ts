/** What is hidden is also disabled, so that it is neither validated nor posted. */

/** On the controls that were disabled for being hidden, to tell them from those that the author has disabled. */
export const SWITCHED_OFF = 'data-mv-off';
export const VIEW = '[data-mv-view]';

/** Disables the controls in `scope` that a binding or a view list has hidden, and enables those that it shows again. */
export function switchControls(scope: Element): void {
  for (const control of [
    scope,
    ...scope.querySelectorAll('input, select, textarea, [name], [data-mv-name]'),
  ]) {
    const isControl =
      control.matches('input, select, textarea') ||
      (control.constructor as { formAssociated?: boolean }).formAssociated;
    const off = control.closest(`:is([data-mv-if], ${VIEW})[hidden]`) !== null;
    if (!isControl || (off ? control.hasAttribute('disabled') : !control.hasAttribute(SWITCHED_OFF))) {
      continue;
    }
    control.toggleAttribute('disabled', off);
    control.toggleAttribute(SWITCHED_OFF, off);
  }
}
