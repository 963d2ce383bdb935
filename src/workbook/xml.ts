/** Reads and writes the XML of a workbook's parts. saxen reads no DTD, so it expands no custom entities. */

import { Parser } from 'saxen';
import type { Work } from '../query/work.ts';
import { damaged, type Part, readPart } from './zip.ts';

/** No tag or text is longer. The parser would search such a one again for each piece. */
const MAX_TOKEN = 4_000_000;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** The names have no namespace prefix. An attribute's value is as it is written. */
export interface Reader {
  open(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  /** Once this is true, the rest is not read. */
  readonly isDone?: boolean;
}

const local = (name: string) => name.slice(name.indexOf(':') + 1);

export function* readXml(part: Part | undefined, reader: Reader): Work<void> {
  if (!part) return;
  let pending = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      pending = 0;
      reader.open(local(name), attributes);
    })
    .on('closeTag', (name) => reader.close?.(local(name)))
    // XML reads every kind of line break as one line feed.
    .on('text', (text) =>
      reader.text?.(decodeEntities(text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text)),
    )
    .on('cdata', (text) => reader.text?.(text))
    .on('error', () => {
      throw damaged();
    });
  yield* readPart(part, (text) => {
    if (pending > MAX_TOKEN) throw damaged();
    pending += text.length;
    parser.write(text);
    return !reader.isDone;
  });
  if (!reader.isDone) parser.end();
}

const ENTITIES: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own would cut a character such as an emoji in half. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(x[\da-f]{1,6}|\d{1,7})|(amp|lt|gt|quot|apos));/gi,
    (whole, code?: string, name?: string) => {
      const point = Number(`0${code ?? ''}`);
      return (name ? ENTITIES[name] : point <= 0x10ffff && String.fromCodePoint(point)) || whole;
    },
  );
}

/** Excel writes the characters that XML cannot hold as `_x000D_`. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function escapeText(text: string): string {
  const code = (sign: string) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return escapeXml(
    text.replace(/_(?=x[\da-fA-F]{4}_)|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, code),
  );
}
