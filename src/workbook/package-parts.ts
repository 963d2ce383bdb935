/** The parts of a workbook beside its sheets. */

import { escapeText, escapeXml } from './xml.ts';

export const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
export const NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
export const XLSX_TYPE = `${MEDIA_TYPE}.sheet`;
const FIRST_CUSTOM_FORMAT = 164;

/** Gives each combination of a number format and a look its index. */
export class Styles {
  readonly #codes: string[] = [];
  readonly #styles = ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'];

  idOf(format: string | number, isBold: boolean, wraps = false): number {
    const id = typeof format === 'number' ? format : FIRST_CUSTOM_FORMAT + indexIn(this.#codes, format);
    const alignment = wraps ? '<alignment vertical="top" wrapText="1"/>' : '';
    return indexIn(
      this.#styles,
      `<xf numFmtId="${id}" fontId="${Number(isBold)}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyAlignment="1">${alignment}</xf>`,
    );
  }

  get xml(): string {
    const list = (name: string, items: readonly string[]) =>
      items.length > 0 ? `<${name} count="${items.length}">${items.join('')}</${name}>` : '';
    const codes = this.#codes.map(
      (code, at) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + at}" formatCode="${escapeXml(code)}"/>`,
    );
    return [
      `${XML}<styleSheet xmlns="${NAMESPACE}">`,
      list('numFmts', codes),
      list(
        'fonts',
        ['', '<b/>'].map((bold) => `<font>${bold}<sz val="11"/><name val="Calibri"/></font>`),
      ),
      // Excel requires these two fills.
      list(
        'fills',
        ['none', 'gray125'].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
      ),
      list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', this.#styles),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ].join('');
  }
}

function indexIn(items: string[], item: string): number {
  return items.includes(item) ? items.indexOf(item) : items.push(item) - 1;
}

/** Excel refuses a sheet's name with some signs, with more than 31 characters, or that is `History`. */
function sheetName(wanted: string, other: string | undefined): string {
  const name = wanted
    .replace(/[\\/?*[\]:'\p{C}]/gu, ' ')
    .slice(0, 31)
    .replace(/\p{Cs}$/u, '')
    .trim();
  return ['', 'history', other].includes(name.toLowerCase()) ? 'Sheet1' : name;
}

/** `range` is what the filters cover. */
export function packageParts(
  title: string,
  notes: string | undefined,
  range: string,
  styles: Styles,
): [string, string][] {
  const name = sheetName(title, notes);
  const sheets = notes === undefined ? [name] : [name, notes];
  const links = (...targets: (readonly [type: string, path: string])[]) =>
    `${XML}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
      .map(
        ([type, path], at) =>
          `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
      )
      .join('')}</Relationships>`;
  const parts = [
    ...sheets.map((_, at) => ['worksheet', `worksheets/sheet${at + 1}.xml`] as const),
    ['styles', 'styles.xml'] as const,
  ];
  const overrides = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([type, path]) => `<Override PartName="/xl/${path}" ContentType="${MEDIA_TYPE}.${type}+xml"/>`,
  );
  const listed = sheets.map(
    (each, at) =>
      `<sheet name="${escapeText(each)}" sheetId="${at + 1}"${at > 0 ? ' state="veryHidden"' : ''} r:id="rId${at + 1}"/>`,
  );
  const filters = `'${escapeText(name)}'!${range.replace(/[A-Z]+|\d+/g, '$$$&')}`;
  return [
    ['xl/styles.xml', styles.xml],
    [
      'xl/workbook.xml',
      `${XML}<workbook xmlns="${NAMESPACE}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${listed.join('')}</sheets>` +
        `<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">${filters}</definedName></definedNames></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', links(...parts)],
    ['_rels/.rels', links(['officeDocument', 'xl/workbook.xml'])],
    [
      '[Content_Types].xml',
      `${XML}<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
        `<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`,
    ],
  ];
}
