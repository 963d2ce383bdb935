/** Detects markup that a list cannot hydrate, because changing it would leave gaps in the indexes or use one twice. */

import { nameOf } from '../../../dom/controls/field-name.ts';
import { isIndex, joinName, nameOfRow } from '../../../server-adapters/names.ts';
import type { RowHost } from '../host.ts';

const NAMED = ':is(input, select, textarea)[name]';

export function misnamedRows({ adapter, localName }: RowHost): string {
  const expected = joinName(adapter, nameOfRow(adapter, localName, '0', false), '…');
  return (
    `The fields of its rows are not named for it: expected ${expected}. ` +
    'Correct name, or set server to the back end that rendered them.'
  );
}

/** Returns the reason why the markup cannot be hydrated, if there is one. It is then posted as it was rendered. */
export function misfitOf(list: RowHost, rows: readonly Element[]): string | undefined {
  const { host, parent, settings, surroundings } = list;
  const isUnnumbered = (control: Element) =>
    !/^(x?\d{1,15})?$/.test(list.locateControl(control)?.index ?? '');
  const unnumbered =
    list.adapter.firstNewIndex && rows.flatMap((row) => row.querySelector(NAMED) ?? []).find(isUnnumbered);
  if (unnumbered) {
    return `The index in ${nameOf(unnumbered) ?? ''} must be a number. Key the collection by numbers.`;
  }
  if (parent || !settings.name) return undefined;

  // `lines[0][name]` is a dictionary to ASP.NET, but where nobody has chosen ASP.NET it is far more likely PHP.
  const isChosen = !!host.server || !!host.closest('[data-mv-server]');
  const isOwn = (control: Element) => {
    const field = list.locateControl(control)?.field;
    return field !== undefined && (isChosen || !/^\[\D/.test(field));
  };
  const isForeign = (row: Element) => {
    const controls = [...row.querySelectorAll(NAMED)];
    return controls.length > 0 && !controls.some(isOwn);
  };
  if (rows.length > 0 && rows.every(isForeign)) return misnamedRows(list);

  const indexes = new Set(
    Array.from(rows[0]?.querySelectorAll(NAMED) ?? [], (control) => list.locateControl(control)?.index),
  );
  indexes.delete(undefined);
  if (indexes.size > 1) {
    return 'Its first row holds the fields of several. Mark the element whose children are the rows data-mv-rows.';
  }

  const stray = surroundings.find(
    (element) =>
      element.matches(`${NAMED}:not([type=hidden])`) && isIndex(list.locateControl(element)?.index ?? ''),
  );
  return (
    stray &&
    `The field ${nameOf(stray) ?? ''} is outside its rows. Put all the rows in one container, and mark it data-mv-rows.`
  );
}
