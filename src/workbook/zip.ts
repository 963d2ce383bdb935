/**
 * Reads the parts of a zip file a piece at a time. fflate inflates them. Its own readers either inflate a whole part
 * in one go, or find a part's end by searching for a signature, which compressed data may contain by chance.
 */

import { Inflate } from 'fflate';
import type { Work } from '../query/work.ts';
import { FILE_LIMITS, FileError } from './cells.ts';
import { crcOf } from './crc.ts';

/** Deflate shrinks data to a thousandth at most, so a piece of this size is inflated quickly. */
const PIECE = 8192;
const IN_ZIP64 = 0xffffffff;

export interface Part {
  readonly packed: Uint8Array;
  readonly isDeflated: boolean;
  readonly size: number;
  readonly crc: number;
}

export const damaged = () => new FileError('damagedFile');

/** Returns the parts by their names, in lower case. */
export function listParts(bytes: Uint8Array): Map<string, Part> {
  try {
    return readDirectory(bytes);
  } catch (error) {
    // An offset lies outside the file.
    throw error instanceof RangeError ? damaged() : error;
  }
}

function readDirectory(bytes: Uint8Array): Map<string, Part> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number) => view.getUint16(at, true);
  const word = (at: number) => view.getUint32(at, true);
  const long = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  // A comment of up to 64 KiB may follow the directory's end record.
  while (word(end) !== 0x06054b50) if (--end < bytes.length - 22 - 0xffff) throw damaged();
  const isZip64 = end >= 20 && word(end - 20) === 0x07064b50;
  const parts = new Map<string, Part>();
  let unpacked = 0;
  for (let at = isZip64 ? long(long(end - 12) + 48) : word(end + 16); word(at) === 0x02014b50;) {
    const extra = at + 46 + short(at + 28);
    const extraEnd = extra + short(at + 30);
    let wide = extra;
    while (wide < extraEnd && short(wide) !== 1) wide += 4 + short(wide + 2);
    wide -= 4;
    const [size = 0, packedSize = 0, header = 0] = [24, 20, 42].map((field) =>
      word(at + field) === IN_ZIP64 ? long((wide += 8)) : word(at + field),
    );
    if (short(at + 8) & 1) throw new FileError('encryptedFile');
    if ((unpacked += size) > FILE_LIMITS.unpackedMegabytes * 1e6) {
      throw new FileError('unpackedTooLarge', { count: FILE_LIMITS.unpackedMegabytes });
    }
    const start = header + 30 + short(header + 26) + short(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    parts.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), {
      packed: bytes.subarray(start, start + packedSize),
      isDeflated: short(at + 10) !== 0,
      size,
      crc: word(at + 16),
    });
    at = extraEnd + short(at + 32);
  }
  return parts;
}

/** Hands a part's text to `take` in pieces, until that returns false. */
export function* readPart(
  { packed, isDeflated, size, crc }: Part,
  take: (text: string) => boolean,
): Work<void> {
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  let decoder: TextDecoder | undefined;
  let [length, sum] = [0, 0];
  for (let at = 0; at < packed.length; at += PIECE) {
    const piece = packed.subarray(at, at + PIECE);
    try {
      if (isDeflated) inflater.push(piece, at + PIECE >= packed.length);
      else pieces.push(piece);
    } catch {
      throw damaged();
    }
    for (const own of pieces.splice(0).filter((each) => each.length > 0)) {
      // The directory may lie about the size, to get past the limit.
      if ((length += own.length) > size) throw damaged();
      sum = crcOf(own, sum);
      decoder ??= new TextDecoder({ 255: 'utf-16le', 254: 'utf-16be' }[own[0] ?? 0] ?? 'utf-8');
      if (!take(decoder.decode(own, { stream: true }))) return;
    }
    yield at / packed.length;
  }
  if (length !== size || sum !== crc) throw damaged();
}
