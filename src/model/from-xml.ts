/** Reads a definition from XML. The parser reads no DTD, so it expands no custom entities. */

import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { exactNumber } from '../values/number.ts';
import { type Data, getPath, isObject, splitPath } from '../values/path.ts';
import { checkDefinition } from './check.ts';
import { DefinitionError, type FormDefinition, LIMITS } from './definition.ts';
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

const CONDITION_ATTRIBUTES = ['field', 'op', 'value'];

/** An error in an element, before its line is known. */
class ElementError extends DefinitionError {
  readonly element: XmlElement;

  constructor(element: XmlElement, path: string, message: string) {
    super(path, message);
    this.element = element;
  }
}

/** The element that each object of a definition was read from. */
const sources = new WeakMap<object, XmlElement>();

/** Returns the validated definition. An error also names its line, and the field that it is in. */
export function fromXml(text: string): FormDefinition {
  const trimmed = text.trimStart();
  const skipped = lineAt(text, text.length - trimmed.length) - 1;
  const root = parse(trimmed, skipped);
  if (root?.name !== 'form') {
    throw new DefinitionError('', `Expected <form> as the root, and found <${root?.name ?? ''}>.`);
  }
  let given: Data | undefined;
  try {
    return checkDefinition((given = read(root, 'form', 'form', 0)));
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    const element = error instanceof ElementError ? error.element : (elementAt(given, error.path) ?? root);
    const name = fieldAround(element);
    const place = `line ${skipped + lineAt(trimmed, element.start)}${name ? `, in the field "${name}"` : ''}`;
    error.message += ` See ${place}.`;
    throw error;
  }
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** Returns the innermost element on a path such as `fields[2].min`. */
function elementAt(data: unknown, path: string): XmlElement | undefined {
  let found: XmlElement | undefined;
  for (const step of splitPath(path)) {
    data = getPath(data, step);
    if (isObject(data)) found = sources.get(data) ?? found;
  }
  return found;
}

function fieldAround({ attributes, parent }: XmlElement): string | undefined {
  return attributes.name?.slice(0, 60) ?? (parent instanceof XmlElement ? fieldAround(parent) : undefined);
}

function parse(text: string, skippedLines: number): XmlElement | null {
  try {
    return parseXml(text, { includeOffsets: true }).root;
  } catch (error) {
    if (!(error instanceof XmlError)) {
      throw new DefinitionError('', `Expected at most ${LIMITS.depth} levels.`);
    }
    const [reason] = error.message.split(' (line ');
    throw new DefinitionError(
      `line ${error.line + skippedLines}, column ${error.column}`,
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
  sources.set(data, element);
  if (element.name === 'group' || element.name === 'list') data.type = element.name;
  if (shape === 'section') data.section ??= '';
  if (['form', 'section', 'variant'].includes(shape)) data.fields = [];
  const kind = kindOfType(data.type as string | undefined);
  if (typeof data.default === 'string' && data.multiple === true) data.default = typed(data.default, 'words');
  else if (typeof data.default === 'string' && kind !== 'text') {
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
    const single = condition ?? (child.name === 'item' ? 'item' : undefined);
    if (single && data[single] !== undefined) {
      const advice = condition ? ' Put several <condition> elements inside it.' : '';
      throw new ElementError(child, at, `Expected only one <${child.name}>.${advice}`);
    }
    if (listed) add(listed[0], read(child, listed[1], at, depth + 1));
    else if (condition) data[condition] = readFilter(child, at, depth + 1);
    else if (child.name === 'item') data.item = read(child, 'item', at, depth + 1);
    else if (child.name === 'text') {
      add('fields', { ...read(child, 'section', at, depth + 1), text: child.text.trim() });
    } else if (child.name === 'option') {
      checkAttributes(child, at, ['value']);
      add('items', { value: child.attributes.value ?? child.text, display: child.text.trim() });
    } else {
      const names = [...Object.keys(ELEMENTS), 'item', 'option', 'text', ...Object.keys(CONDITIONS)];
      throw new ElementError(child, at, `Expected one of the elements ${names.join(', ')}.`);
    }
  }
  return data;
}

/** An element with `field` is a condition. Any other combines its children: with OR for `<or>`, else with AND. */
function readFilter(element: XmlElement, path: string, depth: number): Data {
  const { field, op = 'eq', value = null } = element.attributes;
  const children = childrenOf(element, path, depth);
  const refuse = (message: string) => new ElementError(element, path, message);
  checkAttributes(element, path, CONDITION_ATTRIBUTES);
  if (children.length === 0) {
    if (field === undefined) throw refuse('Expected the attribute field, or conditions inside.');
    if (element.text.trim()) throw refuse('Expected the value in the attribute value, and no text.');
  } else if (attributesOf(element).length > 0) {
    throw refuse('Expected either attributes or conditions inside.');
  }
  const filters = children.map(([child, at]) => {
    if (/^(condition|and|or)$/.test(child.name)) return readFilter(child, at, depth + 1);
    const advice = child.name === 'not' ? ' To negate a condition, use another op, such as ne.' : '';
    throw new ElementError(child, at, `Expected one of the elements condition, and, or.${advice}`);
  });
  const filter =
    field === undefined ? { [element.name === 'or' ? 'or' : 'and']: filters } : { field, op, value };
  sources.set(filter, element);
  return filter;
}

function checkAttributes(element: XmlElement, path: string, names: readonly string[]): void {
  const [unknown] = attributesOf(element).find(([name]) => !names.includes(name)) ?? [];
  if (unknown === undefined) return;
  throw new ElementError(
    element,
    path,
    `Expected only the attributes ${names.join(', ')}, and found ${unknown}.`,
  );
}

function childrenOf(element: XmlElement, path: string, depth: number): [XmlElement, string][] {
  if (depth > LIMITS.depth) throw new ElementError(element, path, `Expected at most ${LIMITS.depth} levels.`);
  return element.children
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
  if (kind === 'words' || kind === 'keeps') return text.split(/\s+/).filter(Boolean);
  return kind === 'count' || kind === 'cols' || kind === 'version' ? (exactNumber(text) ?? text) : text;
}
