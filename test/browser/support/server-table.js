// A batch grid's table as a server would render it, for the same columns and rows as a grid on data.

const DATE_TYPES = ['date', 'time', 'datetime', 'month', 'week'];
const TAG_SETTINGS = ['type', 'min', 'max', 'decimals', 'currency', 'timeZone', 'withOffset'];
const HEADER_SETTINGS = [...TAG_SETTINGS, 'field', 'required', 'total', 'items', 'dependsOn'];

const escape = (value) => String(value ?? '').replace(/[&"<]/g, (each) => `&#${each.charCodeAt(0)};`);

function attributes(column, settings, prefix = '') {
  return settings
    .filter((name) => column[name] !== undefined)
    .map((name) => {
      const value = name === 'items' ? JSON.stringify(column.items) : column[name];
      return `${prefix}${name.replace(/[A-Z]/g, '-$&').toLowerCase()}="${value === true ? '' : escape(value)}"`;
    })
    .join(' ');
}

function control(column, name, value) {
  const { type = 'text', items } = column;
  const common = `name="${name}" ${attributes(column, ['required'])}`;
  if (items) {
    const item = items.find((each) => each.value === value);
    const chosen = item ? `<option value="${item.value}" selected>${item.display}</option>` : '';
    return `<mv-select><select ${common}><option value=""></option>${chosen}</select></mv-select>`;
  }
  if (type === 'multiline') return `<textarea ${common}>${escape(value)}</textarea>`;
  if (type === 'boolean') {
    return `<input type="checkbox" ${common} value="true" ${value ? 'checked' : ''}><input type="hidden" name="${name}" value="false">`;
  }
  const input = `<input ${common} value="${escape(value)}">`;
  const tag = DATE_TYPES.includes(type) ? 'mv-date-input' : 'mv-text-box';
  return type === 'text' ? input : `<${tag} ${attributes(column, TAG_SETTINGS)}>${input}</${tag}>`;
}

function row(columns, data, prefix) {
  const hidden = Object.keys(data)
    .filter((name) => !columns.some(({ field }) => field === name))
    .map((name) => `<input type="hidden" name="${prefix}${name}" value="${escape(data[name])}">`);
  const cells = columns.map((column) => control(column, prefix + column.field, data[column.field]));
  return `<tr><td>${hidden.join('')}${cells.join('</td><td>')}</td></tr>`;
}

/** The names are ASP.NET's, for a list called `L`. The template for new rows holds the columns' defaults. */
export function serverTable(columns, rows) {
  const headers = columns.map(
    (column) => `<th ${attributes(column, HEADER_SETTINGS, 'data-mv-')}>${column.label}</th>`,
  );
  const body = rows.map((data, index) => row(columns, data, `L[${index}].`));
  const defaults = Object.fromEntries(columns.map((column) => [column.field, column.default]));
  return `<table><thead><tr>${headers.join('')}</tr></thead><tbody>${body.join('')}</tbody></table>
    <template>${row(columns, defaults, '')}</template>`;
}
