// Makes workbooks from bare XML, as other programs save them. It runs in Node and in the browser.
import { strToU8, zipSync } from 'fflate';

const LINKS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const escaped = (text) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A cell is a text, a number, a boolean, nothing, or `{ xml }` for the rest of its `<c` tag. */
function cellXml(cell, reference) {
  if (cell === undefined) return '';
  if (typeof cell === 'object') return `<c r="${reference}" ${cell.xml}</c>`;
  if (typeof cell === 'string') {
    return `<c r="${reference}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  }
  return `<c r="${reference}" t="${typeof cell === 'boolean' ? 'b' : 'n'}"><v>${Number(cell)}</v></c>`;
}

export const styled = (style, number) => ({ xml: `s="${style}"><v>${number}</v>` });
export const formula = (text, value, style = 0) => ({
  xml: `s="${style}"><f>${text}</f>${value === undefined ? '' : `<v>${value}</v>`}`,
});

/** `formats` are those of the styles from 1 on: codes, or the ids of built-in ones. */
export function workbookOf(sheets, { formats = [], is1904, texts = '', parts = {} } = {}) {
  const sheetXml = ({ rows, merged = [] }) =>
    `<worksheet><sheetData>${rows
      .map((row, at) => {
        const cells = row.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + (at + 1)));
        return `<row r="${at + 1}">${cells.join('')}</row>`;
      })
      .join(
        '',
      )}</sheetData><mergeCells>${merged.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells></worksheet>`;
  const link = (type, path, id = type) =>
    `<Relationship Id="${id}" Type="${LINKS}/${type}" Target="${path}"/>`;
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const files = {
    '_rels/.rels': `<Relationships>${link('officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook xmlns:r="${LINKS}"><workbookPr date1904="${Number(!!is1904)}"/><sheets>${sheets
      .map(
        ({ name = 'Sheet1', state = 'visible' }, at) =>
          `<sheet name="${name}" state="${state}" r:id="s${at}"/>`,
      )
      .join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('styles', 'styles.xml')}${link('sharedStrings', '/xl/texts.xml')}${sheets
      .map((_, at) => link('worksheet', `s${at}.xml`, `s${at}`))
      .join('')}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats
      .map((code, at) =>
        typeof code === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>` : '',
      )
      .join(
        '',
      )}</numFmts><cellXfs>${[0, ...formats.map(idOf)].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/texts.xml': `<sst>${texts}</sst>`,
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/s${at}.xml`, sheetXml(sheet)])),
    ...parts,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}
