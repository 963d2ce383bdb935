import { isFieldData, toText } from '../values/field-value.ts';

const NAME =
  /^(?!xml)[A-Za-z_\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff][\w\-\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff]*$/i;

/** Writes an element for each property and an `<item>` for each row. An invalid element name goes in an attribute. */
export function toXml(data: unknown, root: string): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${write(root, data, '')}`;
}

function write(name: string, data: unknown, indent: string): string {
  const tag = NAME.test(name) ? name : 'field';
  const start = `${indent}<${tag}${tag === name ? '' : ` name="${escape(name, /[&<"\t\n\r]/g)}"`}`;
  if (data === null) return `${start} nil="true"/>\n`;
  if (isFieldData(data) && !Array.isArray(data)) {
    return `${start}>${escape(toText(data), /[&<>\r]/g)}</${tag}>\n`;
  }
  const children = Object.entries(data as object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => write(Array.isArray(data) ? 'item' : key, value, `${indent}  `));
  return children.length > 0 ? `${start}>\n${children.join('')}${indent}</${tag}>\n` : `${start}/>\n`;
}

function escape(text: string, special: RegExp): string {
  const [bad] = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.exec(text) ?? [];
  if (bad) throw new RangeError(`XML cannot hold the character ${JSON.stringify(bad)}. Export as JSON.`);
  return text.replace(special, (character) => `&#${character.charCodeAt(0)};`);
}
