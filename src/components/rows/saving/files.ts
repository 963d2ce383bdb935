/** The files that the user has chosen in a record. */

import type { Version } from '../../../store/version.ts';
import { holdsFiles } from '../../../values/field-value.ts';
import { findPath, withPath } from '../../../values/path.ts';
import { renderedRows } from '../registry.ts';
import { isSwitchedOff } from './draft.ts';
import type { ChosenFiles } from '../data-source.ts';
import { Failure } from '../../../dom/http/failure.ts';
import { say } from '../../../dom/messages/grid-messages.ts';

export function filesIn({ data, lists, row, values }: Version, prefix = ''): ChosenFiles[] {
  const own = [...values].flatMap(([field, files]) => {
    if (!holdsFiles(files) || isSwitchedOff(row, field)) return [];
    const controls = renderedRows.get(row)?.fields.get(field);
    const isMany = files.length > 1 || !!controls?.isMany || !!controls?.controls[0].hasAttribute('multiple');
    return { path: prefix + findPath(data, field), files, isMany };
  });
  const nested = [...lists].flatMap(([field, { rows }]) =>
    isSwitchedOff(row, field)
      ? []
      : rows.flatMap((each, index) => filesIn(each, `${prefix}${findPath(data, field)}.${index}.`)),
  );
  return [...own, ...nested];
}

/** Returns `data` with the files in their places, for a page that saves the record itself. */
export function withFiles(data: unknown, chosen: readonly ChosenFiles[]): unknown {
  return chosen.reduce(
    (all, { path, files, isMany }) => withPath(all, path, isMany ? files : files[0]),
    data,
  );
}

export function filesRefused(host: Element, chosen: readonly ChosenFiles[]): Failure {
  const errors = Object.fromEntries(chosen.map(({ path }) => [path, say(host, 'fileNotSent')]));
  return new Failure('refused', undefined, { errors });
}
