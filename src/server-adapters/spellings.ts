/** The two naming schemes that most back ends use for a list. */

import type { ServerAdapter } from './adapter.ts';

type Spelling = Pick<ServerAdapter, 'rowName' | 'fieldName' | 'markers' | 'manySuffix'>;

const rowName = (list: string, index: string) => `${list}[${index}]`;

/** `lines[0].name`, `linesCount` */
export const dotted: Spelling = {
  rowName,
  fieldName: (row, field) => (field.startsWith('[') ? row + field : `${row}.${field}`),
  markers: (list) => ({
    post: `${list}Post`,
    count: `${list}Count`,
    deleted: `${list}Deleted`,
    inserted: `${list}Inserted`,
    original: `${list}Original`,
  }),
};

/** `lines[0][name]`, `lines_count`. A dot that is punctuation stays in its step: `lines[0][No.]`. */
export const bracketed: Spelling = {
  rowName,
  fieldName: (row, field) => row + field.replace(/\[([^\]]*)\]|\.?(([^.[]|\.$|\. )+)/g, '[$1$2]'),
  markers: (list) => ({
    post: extend(list, '_post'),
    count: extend(list, '_count'),
    deleted: extend(list, '_deleted'),
    inserted: extend(list, '_inserted'),
    original: extend(list, '_original'),
  }),
  manySuffix: '[]',
};

/** Appends to the last step of a bracketed name: `order[lines]` gives `order[lines_count]`. */
export function extend(name: string, suffix: string): string {
  return name.endsWith(']') ? `${name.slice(0, -1)}${suffix}]` : name + suffix;
}
