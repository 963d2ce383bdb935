import { normalizePath, splitPath } from './path.ts';

/** Servers answer `unitPrice` with `UnitPrice` or `unit_price`, and Rails names a nested list `lines_attributes`. */
function simplified(path: string): string {
  return normalizePath(path)
    .replace(/[_-]/g, '')
    .toLowerCase()
    .replace(/(?<=\w)attributes(?=\.|$)/g, '');
}

const withoutModel = (path: string) => path.replace(/^[^.]*\./, '');

/** The one of `fields` that the path in a server's error means. */
export function matchField(path: string, fields: readonly string[]): string | undefined {
  if (fields.includes(path)) return path;
  const wanted = simplified(path);
  const tests = [
    (name: string) => name === wanted,
    // Rails reports `category_id` under `category`. An error in `tags.2` belongs to the field `tags`.
    (name: string) => name === `${wanted}id` || name === wanted.replace(/\.\d+(\..*)?$/, ''),
    // Rails reports `order[name]` as `name`.
    (name: string) => name === withoutModel(wanted) || withoutModel(name) === wanted,
  ];
  return tests.flatMap((test) => fields.filter((field) => test(simplified(field))))[0];
}

/** If `path` leads into the list `name`: the steps after that name, of which the first is a row's index. */
export function stepsInto(name: string, path: string): string[] | undefined {
  const [list, steps] = [splitPath(simplified(name)), splitPath(path)];
  return list.every((step, index) => step === simplified(steps[index] ?? ''))
    ? steps.slice(list.length)
    : undefined;
}
