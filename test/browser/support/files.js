// Exports a grid, edits the workbook as a user would, and imports it.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { dialog, dialogButton, textOf } from './crud.js';
import { action, part, until } from './page.js';
import { click } from './user.js';

const SHEET = 'xl/worksheets/sheet1.xml';

/** An exported workbook, read with the browser's own XML parser. */
export class Book {
  static async of(grid, options) {
    return new Book(unzipSync(new Uint8Array(await (await grid.toXlsx(options)).arrayBuffer())));
  }

  constructor(parts) {
    this.parts = parts;
    this.sheet = this.xml(SHEET);
  }

  xml(path) {
    return new DOMParser().parseFromString(strFromU8(this.parts[path]), 'text/xml');
  }

  cell(reference) {
    return this.sheet.querySelector(`c[r=${reference}]`);
  }

  /** A text is a string, and a number or a date a number. The hidden column is left out. */
  get rows() {
    const width = this.sheet.querySelectorAll('col').length - 1;
    return [...this.sheet.querySelectorAll('row')].map((row) =>
      Array.from({ length: width }, (_, at) => {
        const cell = this.cell(String.fromCharCode(65 + at) + row.getAttribute('r'));
        const type = cell?.getAttribute('t');
        if (!cell || type === 'inlineStr') return cell?.textContent;
        return (type === 'b' ? (text) => text === '1' : Number)(cell.querySelector('v').textContent);
      }),
    );
  }

  /** A format's code, or the id of a built-in one. */
  format(reference) {
    const styles = this.xml('xl/styles.xml');
    const id = styles
      .querySelector('cellXfs')
      .children[this.cell(reference).getAttribute('s')].getAttribute('numFmtId');
    return styles.querySelector(`numFmt[numFmtId="${id}"]`)?.getAttribute('formatCode') ?? Number(id);
  }

  /** Takes the values by their references. */
  set(values) {
    for (const [reference, value] of Object.entries(values)) {
      const add = (parent, name, r) => {
        const element = parent.appendChild(this.sheet.createElementNS(parent.namespaceURI, name));
        if (r) element.setAttribute('r', r);
        return element;
      };
      const number = reference.slice(1);
      const row =
        this.sheet.querySelector(`row[r="${number}"]`) ??
        add(this.sheet.querySelector('sheetData'), 'row', number);
      const cell = this.cell(reference) ?? add(row, 'c', reference);
      cell.replaceChildren();
      cell.setAttribute('t', { string: 'str', number: 'n', boolean: 'b' }[typeof value]);
      add(cell, 'v').textContent = typeof value === 'boolean' ? Number(value) : value;
    }
    return this;
  }

  deleteRow(number) {
    this.sheet.querySelector(`row[r="${number}"]`).remove();
    return this;
  }

  copyRow(from, to) {
    const row = this.sheet.querySelector(`row[r="${from}"]`).cloneNode(true);
    for (const each of [row, ...row.children]) {
      each.setAttribute('r', each.getAttribute('r').replace(from, to));
    }
    this.sheet.querySelector('sheetData').append(row);
    return this;
  }

  get bytes() {
    return zipSync({ ...this.parts, [SHEET]: strToU8(new XMLSerializer().serializeToString(this.sheet)) });
  }
}

export function transferOf(content) {
  const transfer = new DataTransfer();
  transfer.items.add(new File([content.bytes ?? content], 'rows'));
  return transfer;
}

/** Waits until the dialog has worked, and gives what it says. */
export async function summary() {
  await until(() => dialog()?.querySelector('[role=status] p'));
  return textOf(dialog().querySelector('[role=status] p'));
}

export async function startImport(grid, content) {
  if (!dialog()) await click(action(grid, 'import'));
  await until(dialog);
  const input = Object.assign(dialog().querySelector('input'), { files: transferOf(content).files });
  input.dispatchEvent(new Event('change'));
}

export async function review(grid, content) {
  await startImport(grid, content);
  return summary();
}

export const setting = (name) => dialog().querySelector(`[name=${name}]`);

export const chosenIn = (name) => textOf(setting(name).selectedOptions[0]) ?? '';

/** Chooses the option that has this text, or toggles a checkbox. */
export async function change(name, text) {
  const control = setting(name);
  if (text === undefined) await click(control);
  else {
    control.value = [...control.options].find((option) => textOf(option).includes(text)).value;
    control.dispatchEvent(new Event('change'));
  }
  return summary();
}

/** The review's rows, with their cells between bars. */
export const reviewed = () =>
  [...part(dialog(), 'preview').querySelectorAll('tbody tr')].map((row) =>
    [...row.cells].map((cell) => cell.innerText.replace(/\s+/g, ' ').trim()).join('|'),
  );

export async function confirm(options) {
  await click(dialogButton('save'), options);
  await until(() => !dialog());
}
