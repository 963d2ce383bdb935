// A story's template, with its controls applied. The live story and the markup to copy are both made from this.
import { attributesOf } from './controls.js';

const escape = (text) =>
  String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** Writes a Lit template as HTML. A property or a listener goes into `bound`, and leaves a marker on its tag. */
function write(part, bound) {
  if (Array.isArray(part)) return part.map((each) => write(each, bound)).join('\n');
  if (!part?.strings) return escape(part ?? '');
  const pieces = part.strings.map((string, index) => {
    const [binding = '', sign, name] = /\s+([.?@]?)([\w-]+)=$/.exec(string) ?? [];
    const [before, value] = [string.slice(0, string.length - binding.length), part.values[index]];
    if (!binding) return before + write(value, bound).replaceAll('\n', `\n${indentAtEnd(string)}`);
    if (sign === '?') return before + (value ? ` ${name}` : '');
    if (!sign) return `${before} ${name}="${escape(value)}"`;
    if (value === undefined) return before;
    return `${before} bound-${bound.push({ name, value, isListener: sign === '@' }) - 1}`;
  });
  return dedent(pieces.join(''));
}

const indentAtEnd = (text) => /\n( *)[^\n]*$/.exec(text)?.[1] ?? '';

/** A template's last line is as deep as its first, which has no indent of its own. */
const dedent = (text) => text.replaceAll(`\n${indentAtEnd(text)}`, '\n');

/** Returns the `html`, and the `bindings` that a script must add to the element at `index` among those of a `tag`. */
export function exampleOf(template, context) {
  const bound = [];
  const holder = Object.assign(document.createElement('template'), { innerHTML: write(template, bound) });
  const all = (selector) => [...holder.content.querySelectorAll(selector)];
  for (const [name, value] of attributesOf(context)) {
    for (const element of all(context.parameters.tag)) element.setAttribute(name, value);
  }
  const bindings = bound.map((binding, serial) => {
    const [element] = all(`[bound-${serial}]`);
    element.removeAttribute(`bound-${serial}`);
    return { ...binding, tag: element.localName, index: all(element.localName).indexOf(element) };
  });
  return { html: holder.innerHTML, bindings };
}

/** Builds the live form. */
export function formOf({ html, bindings }) {
  const form = Object.assign(document.createElement('form'), { className: 'example', innerHTML: html });
  const elements = bindings.map(({ tag, index }) => form.querySelectorAll(tag)[index]);
  for (const [serial, { name, value, isListener }] of bindings.entries()) {
    if (isListener) elements[serial].addEventListener(name, value);
    else elements[serial][name] = value;
  }
  form.addEventListener('submit', (event) => event.preventDefault());
  return form;
}
