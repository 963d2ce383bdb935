/**
 * Numbers that a formula or a `fill` puts into plain inputs. Unlike a text box, such an input posts its text as it is,
 * and a server with another culture would read `2.5` as 25.
 */

import { type Control, isHidden } from '../../dom/controls/control.ts';
import { editors } from '../../dom/controls/editors.ts';
import { rowAround, type TagRow } from '../../dom/controls/row-around.ts';
import { serverLocaleOf } from '../../dom/controls/server-settings.ts';
import { findValue } from '../../values/path.ts';
import { adapterOf } from './posting.ts';

const DECIMAL = /^-?\d+\.\d+$/;

/** The text that each input last got. A user may have typed over it, and means that in the server's way. */
const written = new WeakMap<Control, string>();

function isPlain(control: Control): boolean {
  const isText = control.type === 'text' && !control.closest('mv-text-box, mv-date-input, mv-autocomplete');
  return isText || (isHidden(control) && !editors.has(control));
}

/** The locale of a number in `control`. Markup has the server's, and so has a hidden input that is yet to be added. */
export function plainLocaleOf(control: Control | undefined, near: Element): string | undefined {
  return !control || isPlain(control) ? serverLocaleOf(near) : undefined;
}

/** Writes as the number types do. They are not imported, since a lookup has no other use for them. */
export function inLocale(number: string, locale: string | undefined): string {
  return locale
    ? number.replace('.', (0.5).toLocaleString(locale, { numberingSystem: 'latn' }).charAt(1))
    : number;
}

export function noteNumber(control: Control): void {
  written.set(control, String(control.value));
}

/** Makes the forms in `root` post these numbers so that the server reads them as they are meant. */
export function postNumbers(root: Node): void {
  root.addEventListener('formdata', onFormData, { capture: true });
}

function onFormData(event: Event): void {
  const { formData, target } = event as FormDataEvent;
  // A field may be named `elements`.
  const controls = Reflect.get<HTMLFormElement, 'elements'>(HTMLFormElement.prototype, 'elements', target);
  let posted: { names: Set<string>; marked: Set<string> } | undefined;
  for (const input of controls) {
    if (!(input instanceof HTMLInputElement && input.name && DECIMAL.test(input.value))) continue;
    if (!isPlain(input)) continue;
    const around = rowAround(input);
    if (!(written.get(input) === input.value || (around && isEnteredIn(around, input)))) continue;
    const { name, value } = input;
    const locale = serverLocaleOf(input);
    const marker = adapterOf({ context: input })?.invariantMarker;
    posted ??= {
      names: new Set(formData.keys()),
      marked: new Set(marker ? (formData.getAll(marker) as string[]) : []),
    };
    if (!posted.names.has(name) || posted.marked.has(name)) continue;
    // The controls of a list on data hold its values, which stay canonical.
    if (locale && around?.list.data && isNumberIn(around, input)) formData.set(name, inLocale(value, locale));
    else if (!locale && marker) formData.append(marker, name);
  }
}

const fieldOf = ({ row }: TagRow, input: Control) =>
  [...row.fields].find(([, { controls }]) => controls[0] === input)?.[0] ?? '';

/** Nobody can type in such an input, so a value that is not the stored one was computed, filled or copied. */
function isEnteredIn(around: TagRow, input: HTMLInputElement): boolean {
  const { state } = around.row;
  const isNew = state.owner?.isStored(state) === false;
  return (isHidden(input) || input.readOnly) && (isNew || state.edits.has(fieldOf(around, input)));
}

function isNumberIn(around: TagRow, input: HTMLInputElement): boolean {
  const { state } = around.row;
  const field = fieldOf(around, input);
  return (
    written.get(input) === input.value ||
    !!state.results?.has(field) ||
    typeof (findValue(state.source, field) ?? state.owner?.sampleOf(field)) === 'number'
  );
}
