import { parseHtml } from '../../../dom/http/html.ts';
import type { Table } from '../../../values/table-text.ts';

const MAX_LENGTH = 50_000_000;

/** The texts of the one table that a spreadsheet has put on the clipboard. The markup never enters the page. */
export function tableIn(html: string): Table | undefined {
  if (html.length > MAX_LENGTH || html.match(/<table\b/gi)?.length !== 1) return undefined;
  // A Content Security Policy would report each style, though none is applied.
  const bare = html
    .replace(/<style\b[^]*?<\/style>/gi, '')
    .replace(/(?<=<\w[^<>]{0,2000})\sstyle=/gi, ' data-style=');
  const rows = [...(parseHtml(bare).querySelector('table')?.rows ?? [])];
  const table = rows.map((): string[] => []);
  for (const [top, { cells }] of rows.entries()) {
    let left = 0;
    for (const cell of cells) {
      while (table[top]?.[left] !== undefined) left++;
      // As in the plain text, the other cells of a merged one are empty.
      for (const row of table.slice(top, top + cell.rowSpan)) {
        for (let at = left; at < left + cell.colSpan; at++) row[at] = '';
      }
      table[top]?.splice(left, 1, textOf(cell));
    }
  }
  return table.length > 0
    ? table.map((row) => Array.from(row, (text: string | undefined) => text ?? ''))
    : undefined;
}

/** Excel wraps its markup's lines, and writes each further space of a run as a no-break space. */
function textOf(cell: Element): string {
  for (const each of cell.querySelectorAll('br')) each.replaceWith('\u2028');
  const lines = cell.textContent.replace(/[ \t\r\n]+/g, ' ').split('\u2028');
  return lines.map((line) => line.replace(/^ | $/g, '').replaceAll('\u00a0', ' ')).join('\n');
}
