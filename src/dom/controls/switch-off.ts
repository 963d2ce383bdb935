/** What is hidden is also disabled, so that it is neither validated nor posted. */

/** On the controls that were disabled for being hidden, to tell them from those that the author has disabled. */
export const SWITCHED_OFF = 'data-mv-off';
export const VIEW = '[data-mv-view]';
/** On a view that is posted even while it is hidden. */
export const POSTED = 'data-mv-posted';
/** On a part of a form that a condition hides or disables. */
export const INACTIVE = 'data-mv-inactive';
const OFF = `:is([data-mv-if], ${VIEW}:not([${POSTED}]))[hidden], [${INACTIVE}]`;

/** Disables the controls in `scope` that a binding, a condition or a view list has hidden, and enables those that it shows again. */
export function switchControls(scope: Element): void {
  for (const control of [
    scope,
    ...scope.querySelectorAll('input, select, textarea, [name], [data-mv-name]'),
  ]) {
    const isControl =
      control.matches('input, select, textarea') ||
      (control.constructor as { formAssociated?: boolean }).formAssociated;
    const off = control.closest(OFF) !== null;
    if (!isControl || (off ? control.hasAttribute('disabled') : !control.hasAttribute(SWITCHED_OFF))) {
      continue;
    }
    control.toggleAttribute('disabled', off);
    control.toggleAttribute(SWITCHED_OFF, off);
  }
}
