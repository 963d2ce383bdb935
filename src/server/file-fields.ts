/** Finds the `file` fields of a definition in data. */

import type { FieldDefinition, Part } from '../model/definition.ts';
import { fieldsOf, mapFields } from '../model/fields.ts';
import { faultOfFile, fileFaultMessages } from '../values/file-rules.ts';
import { type Data, isRecord, ownValue } from '../values/path.ts';
import { type Issue, say, type Wording } from './issues.ts';

export interface FilePlace {
  field: FieldDefinition;
  /** Such as `['lines', 1, 'photo']`. */
  path: (string | number)[];
  /** The object that has the field. */
  holder: Data;
  value: unknown;
}

/** Returns the paths, without indexes, of the file fields that can be written. */
export function writableFiles(parts: readonly Part[]): string[] {
  const paths: string[] = [];
  mapFields(parts, (field, path) => {
    if (field.type === 'file' && !field.readonly) paths.push(path);
    return field.readonly ? undefined : field;
  });
  return paths;
}

/** A name that is a file in any variant counts as one in all, so that choosing a variant gets around no check. */
export function filePlacesIn(
  parts: readonly Part[],
  data: unknown,
  base: FilePlace['path'] = [],
): FilePlace[] {
  if (!isRecord(data)) return [];
  const fields = fieldsOf(parts);
  return fields.flatMap((field) => {
    const [value, path] = [ownValue(data, field.field), [...base, field.field]];
    if (field.type === 'file') {
      const first = fields.find((each) => each.field === field.field && each.type === 'file');
      return field === first ? [{ field, path, holder: data, value }] : [];
    }
    const inner = field.fields;
    if (!inner) return [];
    if (!Array.isArray(value)) return filePlacesIn(inner, value, path);
    return value.flatMap((row, index) => filePlacesIn(inner, row, [...path, index]));
  });
}

/** Checks a file against the `accept` and `maxSize` of its field. */
export function issuesOfFile({ field, path, value }: FilePlace, wording: Wording): Issue[] {
  const fault = value instanceof File && faultOfFile(value, field, wording.locale ?? 'en');
  return fault ? [{ path, message: say(fault, wording, fileFaultMessages) }] : [];
}

/** A browser sends only a file's name, but another client may send a path, or characters that no system takes. */
export function withPlainName(file: File): File {
  const last = file.name.split(/[/\\]/).at(-1) ?? '';
  const name =
    last
      .slice(-255)
      .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, '')
      .replace(/^\.+$/, '') || 'file';
  return name === file.name ? file : new File([file], name, { type: file.type });
}
