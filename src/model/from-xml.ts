/** Reads a definition from XML. The parser reads no DTD, so it expands no custom entities. */

import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { exactNumber } from '../values/number.ts';
import type { Data } from '../values/path.ts';
import { DefinitionError, LIMITS } from './definition.ts';
import { kindOfType } from './fields.ts';
import { type Kind, SETTINGS } from './settings.ts';

const CONDITIONS: Record<string, string | undefined> = {
  'show-if': 'showIf',
  'enable-if': 'enableIf',
  'require-if': 'requireIf',
  when: 'when',
};
/** Maps each element to the parent's setting that lists it, and to the settings that it takes. */
const ELEMENTS: Record<string, readonly [list: string, shape: keyof typeof SETTINGS] | undefined> = {
  field: ['fields', 'field'],
  group: ['fields', 'field'],
  list: ['fields', 'field'],
  section: ['fields', 'section'],
  variant: ['variants', 'variant'],
  rule: ['rules', 'rule'],
};

/** The caller must validate the result with `checkDefinition`. */
export function fromXml(text: string): unknown {
  const root = parse(text);
  if (root?.name !== 'form') {
    throw new DefinitionError('', `Expected <form> as the root, and found <${root?.name ?? ''}>.`);
  }
  return read(root, 'form', 'form', 0);
}

function parse(text: string): XmlElement | null {
  try {
    return parseXml(text.trimStart()).root;
  } catch (error) {
    if (!(error instanceof XmlError)) {
      throw new DefinitionError('', `Expected at most ${LIMITS.depth} levels.`);
    }
    const [reason] = error.message.split(' (line ');
    throw new DefinitionError(
      `line ${error.line}, column ${error.column}`,
      `Expected well-formed XML. ${reason ?? ''}.`,
    );
  }
}

function read(element: XmlElement, shape: keyof typeof SETTINGS, path: string, depth: number): Data {
  const kinds: Record<string, Kind | undefined> = SETTINGS[shape];
  const own = { field: ['name', 'field'], section: ['title', 'section'] }[shape as string];
  const data: Data = Object.fromEntries(
    attributesOf(element).map(([written, text]) => {
      const name = own?.[0] === written ? (own[1] ?? '') : written;
      return [name, typed(text, kinds[name])];
    }),
  );
  if (element.name === 'group' || element.name === 'list') data.type = element.name;
  if (shape === 'section') data.section ??= '';
  if (['form', 'section', 'variant'].includes(shape)) data.fields = [];
  const kind = kindOfType(data.type as string | undefined);
  if (typeof data.default === 'string' && kind !== 'text') {
    data.default = typed(data.default, ({ number: 'count', boolean: 'flag' } as const)[kind as string]);
  }

  for (const [child, at] of childrenOf(element, path, depth)) {
    const add = (list: string, value: unknown) => {
      if (!Array.isArray(data[list])) data[list] = [];
      (data[list] as unknown[]).push(value);
    };
    const [condition, listed] = Object.hasOwn(Object.prototype, child.name)
      ? []
      : [CONDITIONS[child.name], ELEMENTS[child.name]];
    if (listed) add(listed[0], read(child, listed[1], at, depth + 1));
    else if (condition) data[condition] = readFilter(child, at, depth + 1);
    else if (child.name === 'item') data.item = read(child, 'item', at, depth + 1);
    else if (child.name === 'option') {
      add('items', { value: child.attributes.value ?? child.text, display: child.text.trim() });
    } else {
      const names = [...Object.keys(ELEMENTS), 'item', 'option', ...Object.keys(CONDITIONS)];
      throw new DefinitionError(at, `Expected one of the elements ${names.join(', ')}.`);
    }
  }
  return data;
}

/** An element with `field` is a condition. Any other combines its children: with OR for `<or>`, else with AND. */
function readFilter(element: XmlElement, path: string, depth: number): Data {
  const { field, op = 'eq', value = null } = element.attributes;
  if (field !== undefined) return { field, op, value };
  const filters = childrenOf(element, path, depth).map(([child, at]) => readFilter(child, at, depth + 1));
  if (filters.length === 0) {
    throw new DefinitionError(path, 'Expected the attribute field, or conditions inside.');
  }
  return { [element.name === 'or' ? 'or' : 'and']: filters };
}

function childrenOf({ children }: XmlElement, path: string, depth: number): [XmlElement, string][] {
  if (depth > LIMITS.depth) throw new DefinitionError(path, `Expected at most ${LIMITS.depth} levels.`);
  return children
    .filter((child) => child instanceof XmlElement)
    .map((child, index) => [child, `${path}/${child.name}[${index + 1}]`]);
}

function attributesOf({ attributes }: XmlElement): [string, string][] {
  return Object.entries(attributes)
    .filter(([name]) => name !== 'xmlns' && !name.includes(':'))
    .map(([name, text]) => [name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()), text]);
}

/** Text that does not convert stays text, so that `checkDefinition` can report it. */
function typed(text: string, kind: Kind | undefined): unknown {
  if (kind === 'flag') return /^(true|false)$/.test(text) ? text === 'true' : text;
  if (kind === 'words') return text.split(/\s+/).filter(Boolean);
  return kind === 'count' || kind === 'cols' || kind === 'version' ? (exactNumber(text) ?? text) : text;
}
