import { html } from './html.js';

/** Writes controls with their errors. A path such as `lines.0.price` gives the name `lines[0][price]`. */
export function fieldWriter(errors) {
  const errorId = (path) => `${path.replaceAll('.', '-')}-error`;
  const name = (path) => html`name="${path.replace(/\.(\w+)/g, '[$1]')}"`;
  let marked = 0;
  const invalid = (path) =>
    errors[path] &&
    html`aria-invalid="true" aria-describedby="${errorId(path)}" ${marked++ === 0 && 'autofocus'}`;
  const error = (path) =>
    errors[path] && html`<span id="${errorId(path)}" data-mv-error>${errors[path][0]}</span>`;
  const input = (path, value, attributes) =>
    html`<input ${name(path)} value="${value}" ${invalid(path)} ${attributes} />`;
  const withError = (path, control) => html`${control}${error(path)}`;

  return {
    name,
    invalid,
    error,
    hidden: (path, value) => html`<input type="hidden" ${name(path)} value="${value}" />`,
    input: (path, value, attributes) => withError(path, input(path, value, attributes)),
    textBox: (path, value, settings, attributes) =>
      withError(path, html`<mv-text-box ${settings}>${input(path, value, attributes)}</mv-text-box>`),
    date: (path, value, settings, attributes) =>
      withError(
        path,
        html`<mv-date-input ${settings}
          >${input(path, value, html`type="date" ${attributes}`)}</mv-date-input
        >`,
      ),
  };
}

export const MONEY = html`type="currency" currency="USD" min="0" max="9999999"`;

export function option(value, label, isChosen) {
  return html`<option value="${value}" ${isChosen && 'selected'}>${label}</option>`;
}
