/** The limits on a file's type and size. The page and the server both check them. */

import type { Message } from './message.ts';
import type { Fault } from './value-type.ts';

export const fileFaultMessages = {
  fileType: '{name} is not of an allowed type: {types}.',
  fileSize: '{name} is larger than {size}.',
} satisfies Record<string, Message>;

export interface FileRules {
  accept?: string | undefined;
  maxSize?: number | undefined;
}

export const ACCEPT_SYNTAX = 'file endings or media types, separated by commas, such as ".pdf,image/*"';

/** Returns undefined if `accept` is malformed. A browser would skip the part that it cannot read, and take any file. */
export function acceptedTypes(accept = ''): string[] | undefined {
  const types = accept
    .split(',')
    .map((type) => type.trim().toLowerCase())
    .filter(Boolean);
  return types.every((type) => /^(\.[^\s/*]+|[\w.+-]+\/([\w.+-]+|\*))$/.test(type)) ? types : undefined;
}

export function faultOfFile(file: File, { accept, maxSize }: FileRules, locale: string): Fault | undefined {
  const { name, size } = file;
  const [own = ''] = file.type.toLowerCase().split(';');
  const types = acceptedTypes(accept);
  const fits = (type: string) =>
    type.startsWith('.')
      ? name.toLowerCase().endsWith(type)
      : type === own || type === '*/*' || type === own.replace(/\/.*/, '/*');
  if (types?.length && !types.some(fits)) {
    return { error: 'fileType', values: { name, types: types.join(', ') } };
  }
  return maxSize !== undefined && size > maxSize
    ? { error: 'fileSize', values: { name, size: sizeText(maxSize, locale) } }
    : undefined;
}

const UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

/** It rounds down, so that a file which is "larger than 2 MB" always is. */
export function sizeText(bytes: number, locale: string): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  const unitDisplay = power === 0 ? 'long' : 'short';
  const amount = Math.floor((10 * bytes) / 1000 ** power) / 10;
  return amount.toLocaleString(locale, { style: 'unit', unit: UNITS[power], unitDisplay });
}
