/** A dialog that lists a column's values, each with a checkbox. */

import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { asFailure } from '../../../../dom/http/failure.ts';
import { hasSource, itemsOf } from '../../../../dom/lookups/source.ts';
import { say } from '../../../../dom/messages/query-messages.ts';
import type { Query, Scalar } from '../../../../query/query.ts';
import { runQuery } from '../../../../query/run.ts';
import { rowsOf } from '../../../../store/data.ts';
import { toText } from '../../../../values/field-value.ts';
import { getPath } from '../../../../values/path.ts';
import { fold } from '../../../../values/text.ts';
import { toData } from '../../../../values/to-data.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { isSearched } from '../../../rows/columns/editors.ts';
import { textOfValue } from '../dialogs/describe-filter.ts';
import { rememberText } from '../dialogs/key-texts.ts';
import { openDialog } from '../dialogs/query-dialog.ts';
import type { Listing } from '../listing.ts';
import { fetchFor } from '../server-rows.ts';
import { canFilter, partOf, replaced, valuesOf } from './parts.ts';

const CHECKLIST = ['in', 'eq'] as const;
const MAX_SHOWN = 100;
const DELAY = 250;

interface Choice {
  value: Scalar;
  text: string;
}

export async function openChecklist(listing: Listing, column: CompiledColumn): Promise<void> {
  const { grid } = listing;
  const { field, label } = column;
  const named = (values: readonly Scalar[]) =>
    Promise.all(values.map(async (value) => ({ value, text: await textOfValue(listing, column, value) })));
  const first = await named(valuesOf(partOf(listing, field, CHECKLIST)));
  const chosen = new Map(first.map((choice) => [toText(choice.value), choice]));
  const takesSeveral = canFilter(listing, { field, op: 'in', value: [1, 2] });
  let state = { choices: [] as Choice[], note: say(grid, 'loading') };
  let latest = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const find = async (text: string) => {
    const own = ++latest;
    const next = await choicesFor(listing, column, text, named).then(
      (found) => {
        const possible = found.filter(({ value }) =>
          canFilter(listing, { field, op: 'in', value: takesSeveral ? [value, value] : [value] }),
        );
        // What was chosen before comes first, so that it is seen in a long list.
        const all = new Map(
          [...(text ? [] : [...chosen.values()]), ...possible.slice(0, MAX_SHOWN)].map((choice) => [
            toText(choice.value),
            choice,
          ]),
        );
        return {
          choices: [...all.values()],
          note:
            found.length > MAX_SHOWN ? say(grid, 'moreValues') : all.size > 0 ? '' : say(grid, 'noMatches'),
        };
      },
      (error: unknown) => ({ choices: [], note: asFailure(error).describe(grid, 'contentFailed') }),
    );
    if (own !== latest) return;
    state = next;
    if (form.isConnected) rerender();
  };
  const onSearch = ({ target }: { target: HTMLInputElement }) => {
    clearTimeout(timer);
    timer = setTimeout(() => void find(target.value.trim()), listing.isRemote ? DELAY : 0);
  };
  const toggle = (choice: Choice) => {
    const key = toText(choice.value);
    if (!chosen.delete(key)) {
      if (!takesSeveral) chosen.clear();
      chosen.set(key, choice);
    }
    rerender();
  };
  const box = (choice: Choice) =>
    html`<label
      ><input
        type="checkbox"
        .checked=${live(chosen.has(toText(choice.value)))}
        @change=${() => toggle(choice)}
      />${choice.text}</label
    >`;
  const filterWith = (value: Scalar[]): Query => ({
    filter: replaced(
      listing.current.filter,
      field,
      CHECKLIST,
      value.length > 0 ? [{ field, op: 'in', value }] : [],
    ),
  });

  const { form, rerender } = openDialog(listing, 'filter', {
    heading: () => say(grid, 'filterBy', { label }),
    content: () =>
      html`<input
          type="search"
          aria-label=${say(grid, 'search')}
          placeholder=${say(grid, 'search')}
          @input=${onSearch}
        />
        <div data-mv-part="checklist" role="group" aria-label=${label}>
          ${repeat(state.choices, ({ value }) => toText(value), box)}
        </div>
        <p role="status">${state.note || nothing}</p>`,
    parts() {
      for (const { text, value } of chosen.values()) rememberText(listing, column, value, text);
      return filterWith(Array.from(chosen.values(), ({ value }) => value));
    },
    cleared: () => filterWith([]),
  });
  await find('');
}

/** A lookup's items, or else the values that the rows have. It gives more than are shown if there are more. */
async function choicesFor(
  listing: Listing,
  column: CompiledColumn,
  text: string,
  named: (values: readonly Scalar[]) => Promise<Choice[]>,
): Promise<Choice[]> {
  const { fields, grid, isRemote, list, runner } = listing;
  const { field, type } = column;
  const matching = (choices: Choice[]) => choices.filter((choice) => fold(choice.text).includes(fold(text)));
  if (hasSource(column) && !column.dependsOn) {
    const items = await itemsOf(column, isSearched(column) ? text : '', grid);
    const choices = items.map(({ display, value }) => ({
      value: toData(column, value, list.store.sampleOf(field)) as Scalar,
      text: display,
    }));
    return isSearched(column) ? choices : matching(choices);
  }
  const [own = field] =
    fields
      .translate({ filter: [{ field, op: 'eq', value: '' }] })
      .filter?.flatMap((each) => ('field' in each ? each.field : [])) ?? [];
  const valuesIn = (rows: readonly unknown[]) => [
    ...new Set(rows.map((row) => (getPath(row, own) ?? null) as Scalar)),
  ];
  if (!isRemote) {
    const { rows } = runQuery(rowsOf(list.store), { group: [own] }, fields.fields(runner.displays));
    const values = valuesIn(rows).filter(
      (value) => type !== 'text' || fold(toText(value)).includes(fold(text)),
    );
    return matching(await named(values.slice(0, 10 * MAX_SHOWN)));
  }
  // A server that cannot group has its loaded rows stand in.
  if (!listing.canRun({ group: [field] })) {
    return matching(await named(valuesIn(Object.values(list.store.data))));
  }
  const filter = text && type === 'text' ? [{ field, op: 'contains', value: text } as const] : undefined;
  const { rows } = await fetchFor(listing, { filter, group: [field], page: 1, pageSize: MAX_SHOWN });
  const choices = await named(valuesIn(rows));
  // A full page may not be the last.
  return rows.length < MAX_SHOWN
    ? filter
      ? choices
      : matching(choices)
    : [...choices, ...choices.slice(0, 1)];
}
