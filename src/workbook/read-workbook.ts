/** Opens an `.xlsx` file. */

import type { Work } from '../query/work.ts';
import { FILE_LIMITS, FileError, type Rows } from './cells.ts';
import { builtInFormat, type NumberFormat, readFormat } from './formats.ts';
import { SheetReader, TextRuns } from './read-sheet.ts';
import { type Attributes, decodeEntities, readXml, unescapeText } from './xml.ts';
import { damaged, listParts, type Part } from './zip.ts';

export interface Worksheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Reads all its rows, or at least the first `wanted` that have cells. Throws a `FileError`. */
  read(wanted?: number): Work<Rows>;
}

type Parts = ReadonlyMap<string, Part>;

/** Throws a `FileError`. */
export function* readWorkbook(bytes: Uint8Array): Work<Worksheet[]> {
  const parts = listParts(bytes);
  const main =
    (yield* linksOf(parts, '')).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (!main.endsWith('.xml') || !parts.has(main)) throw new FileError('notWorkbook');
  const links = yield* linksOf(parts, main);
  const partOf = (wanted: string) => parts.get(links.find(({ type }) => type === wanted)?.path ?? '');
  const elements = yield* elementsOf(parts.get(main), 'sheet', 'workbookPr');
  const shared = {
    is1904: elements.some(({ date1904 }) => date1904 === '1' || date1904 === 'true'),
    formats: yield* readFormats(partOf('styles')),
    texts: yield* readTexts(partOf('sharedStrings')),
  };
  const sheets = elements.flatMap((sheet): Worksheet[] => {
    const id = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
    const link = links.find((each) => each.id === id && each.type === 'worksheet');
    if (!link) return [];
    function* read(wanted?: number): Work<Rows> {
      const [part, reader] = [parts.get(link?.path ?? ''), new SheetReader(shared, wanted)];
      if (!part) throw damaged();
      yield* readXml(part, reader);
      return reader.rows;
    }
    const name = unescapeText(decodeEntities(sheet.name ?? ''));
    return [{ name, isHidden: (sheet.state ?? 'visible') !== 'visible', read }];
  });
  if (sheets.length === 0) throw new FileError('notWorkbook');
  return sheets;
}

/** No part that is read this way has more elements of the wanted kinds. */
const MAX_ELEMENTS = 10_000;

function* elementsOf(part: Part | undefined, ...names: string[]): Work<Attributes[]> {
  const found: Attributes[] = [];
  yield* readXml(part, {
    open(name, attributes) {
      if (names.includes(name) && found.push(attributes()) > MAX_ELEMENTS) throw damaged();
    },
  });
  return found;
}

/** The parts that the one at `path` refers to. The empty path is the package itself. */
function* linksOf(parts: Parts, path: string): Work<{ id?: string; type: string; path: string }[]> {
  const links = yield* elementsOf(parts.get(path.replace(/[^/]*$/, '_rels/$&.rels')), 'Relationship');
  return links.map(({ Id, Target = '', Type = '' }) => ({
    id: Id,
    type: Type.slice(Type.lastIndexOf('/') + 1),
    path: resolve(decodeEntities(Target).replaceAll('\\', '/'), path).toLowerCase(),
  }));
}

function resolve(target: string, from: string): string {
  const steps = target.startsWith('/') ? [] : from.split('/').slice(0, -1);
  for (const step of target.split('/')) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

function* readFormats(part: Part | undefined): Work<NumberFormat[]> {
  const codes = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let section = '';
  yield* readXml(part, {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (ids.length + codes.size > FILE_LIMITS.cells / 10) throw damaged();
      const { formatCode = '', numFmtId = 0 } = section ? attributes() : {};
      if (section === 'cellXfs' && name === 'xf') ids.push(Number(numFmtId));
      // A format has at most 255 characters.
      else if (section && name === 'numFmt') {
        codes.set(Number(numFmtId), readFormat(decodeEntities(formatCode).slice(0, 255)));
      }
    },
    close(name) {
      if (name === section) section = '';
    },
  });
  return ids.map((id) => codes.get(id) ?? readFormat(builtInFormat(id)));
}

function* readTexts(part: Part | undefined): Work<string[]> {
  const texts: string[] = [];
  const runs = new TextRuns();
  yield* readXml(part, {
    open: (name) => runs.toggle(name, true),
    text: (text) => runs.add(text),
    close(name) {
      if (name !== 'si') runs.toggle(name, false);
      else if (texts.push(runs.take()) > FILE_LIMITS.cells) {
        throw new FileError('tooManyCells', { count: FILE_LIMITS.cells });
      }
    },
  });
  return texts;
}
