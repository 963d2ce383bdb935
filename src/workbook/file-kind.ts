import { FILE_LIMITS, FileError } from './cells.ts';

/** The first bytes that `isWorkbook` needs. */
export const HEAD_BYTES = 512;

const latin = (bytes: Uint8Array) => new TextDecoder('latin1').decode(bytes);

/** Tells a workbook from a text file by its first bytes, and refuses one that is too large. Throws a `FileError`. */
export function isWorkbook(head: Uint8Array, size: number): boolean {
  const isPacked = /^(PK(\x03\x04|\x05\x06)|ÐÏ\x11à)/.test(latin(head)); // eslint-disable-line no-control-regex
  const count = isPacked ? FILE_LIMITS.megabytes : FILE_LIMITS.csvMegabytes;
  if (size > count * 1e6) throw new FileError('fileTooLarge', { count });
  // Many programs export a web page or XML under the name of an `.xls` file.
  if (/^(ï»¿)?\s*<(\?xml|!doctype|html|table)\b/i.test(latin(head))) throw new FileError('oldWorkbook');
  return isPacked;
}

/** An `.xls` file and a workbook with a password have the same container. */
export function checkContainer(bytes: Uint8Array): void {
  if (bytes[0] !== 0xd0) return;
  // The names in its directory are in UTF-16, at even offsets.
  const isEncrypted = new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage');
  throw new FileError(isEncrypted ? 'encryptedFile' : 'oldWorkbook');
}
