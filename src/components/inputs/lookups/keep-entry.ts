import { fireEdit } from '../../../dom/user-events.ts';

/** Notes what the user has entered in `element`. The returned function enters it again, if a script has changed it. */
export function keepEntry(element: Element): () => void {
  const control = element as HTMLInputElement;
  const { value, checked, selectionStart, selectionEnd } = control;
  const entry = control.matches('[type=checkbox], [type=radio]') ? { checked } : { value };
  return () => {
    if (control.value === value && control.checked === checked) return;
    Object.assign(control, entry);
    fireEdit(control);
    if (typeof selectionStart !== 'number' || !control.matches(':focus')) return;
    // The user is still typing, and `change` has made a text box format the unfinished text.
    control.value = value;
    control.setSelectionRange(selectionStart, selectionEnd);
  };
}
