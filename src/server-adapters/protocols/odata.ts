import { odataKey, odataOptions, type LiteralKind } from '../../query/odata.ts';
import { wholeFilter, wholeSort } from '../../query/query.ts';
import { toDecimal } from '../../values/decimal.ts';
import { getPath, isRecord } from '../../values/path.ts';
import type { Protocol, ProtocolFields } from './protocol.ts';

const KINDS: Record<string, LiteralKind | undefined> = {
  Boolean: 'boolean',
  Date: 'date',
  DateTimeOffset: 'datetime',
  Duration: 'duration',
  Guid: 'guid',
  String: 'string',
  TimeOfDay: 'time',
};

/** An OData v4 entity set. */
export const odata: Protocol = {
  writeQuery(query, parameters, fields) {
    const fixed = parameters.get('$filter') ?? undefined;
    const searched = fields.searched.filter(
      (field) => (fields.typeOf?.(field) ?? 'Edm.String') === 'Edm.String',
    );
    // Before the first rows, a grid without columns does not know which fields to search.
    const search =
      searched.length > 0 ? undefined : query.search?.match(/[^\s"\\]+/g)?.map((word) => `"${word}"`);
    const filter = search
      ? query.filter
      : wholeFilter(query, searched, {
          numbers: fields.numbers?.filter((field) => kindsOf(fields)(field) === 'number'),
        });
    const sort = query.sort || query.group ? wholeSort(query.sort, query.group ?? fields.key) : undefined;
    const maySplit = !fields.wasRefused && !parameters.has('$apply');
    const options = odataOptions({ ...query, filter, sort }, kindsOf(fields), fixed, maySplit);
    if (search) options.push(['$search', search.join(' ')]);
    for (const name of ['$filter', ...options.map(([each]) => each)]) parameters.delete(name);
    for (const [name, value] of options) parameters.append(name, value);
  },

  readPage(reply) {
    const rest = getPath(reply, '@odata.nextLink');
    return { rest: typeof rest === 'string' ? rest : undefined };
  },

  findMetadata(reply, src) {
    const context = isRecord(reply) && (reply['@odata.context'] ?? reply['@context']);
    const [, link, path] = /^(.*\$metadata)#(.+)/.exec(String(context)) ?? [];
    if (!link || !path) return undefined;
    const steps = stepsOf(path);
    const url = new URL(link, src);
    if (url.origin === src.origin) return { url, steps };
    // Behind a proxy the link names an inner server, which must not be sent the user's token.
    const up = '../'.repeat(steps.length - 1);
    return { url: new URL(`${up}$metadata`, src.origin + src.pathname.replace(/\/$/, '')), steps };
  },

  writeKey: (key, fields) => odataKey(key, kindsOf(fields)),

  /** A number that a float would change is held as text, which a service does not take for a number. */
  writeBody(data, fields) {
    const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
    if (!rawJSON || !isRecord(data)) return data;
    const entries = Object.entries(data).map(([field, value]) => {
      const isLong = /^Edm\.(Int64|Decimal)$/.test(fields.typeOf?.(field) ?? '');
      const digits = isLong && typeof value === 'string' && toDecimal(value);
      return [field, digits ? rawJSON(digits) : value] as const;
    });
    return Object.fromEntries(entries);
  },

  hasTotals: true,
  updateMethod: 'PATCH',
  writeHeaders: { prefer: 'return=representation' },
  takesFiles: false,
  hasWeakTags: true,
};

/** Takes the keys and selected properties out of a context URL's path, which may also be just the name of a type. */
function stepsOf(path: string): string[] {
  let rest = path
    .replace(/(%[\da-f]{2})+/gi, decodeURIComponent)
    .replace(/^Collection\(([^)]*)\).*/, '$1')
    .replace(/'[^']*'/g, '');
  while (/\([^()]*\)/.test(rest)) rest = rest.replace(/\([^()]*\)/g, '');
  return rest.split('/').filter((step) => step !== '$entity');
}

/** The service's own type decides how a value is written, and without that the column's. */
function kindsOf({ kindOf, typeOf }: ProtocolFields): (field: string) => LiteralKind | undefined {
  return (field) => {
    const type = typeOf?.(field);
    if (!type) return kindOf(field);
    return type.startsWith('Edm.') ? (KINDS[type.slice('Edm.'.length)] ?? 'number') : { enum: type };
  };
}
