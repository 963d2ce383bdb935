/** Asks the user about the differences between a draft and the record. It loads only when there are any. */

import { fromName, originOf } from '../../../store/drafts/merge-draft.ts';
import { defaultSide, type Difference, type Side } from '../../../store/merge.ts';
import type { RowStore } from '../../../store/row-store.ts';
import { askSides, type Choice } from '../saving/conflict-dialog.ts';
import { fieldLabel, leaderOf, placeLabel, rowText, rowTitle, valueText } from './describe.ts';
import type { PageForm } from './page-form.ts';

/** The most rows that are listed for each side's order. */
const MAX_LISTED = 30;

/** Resolves to the side that wins each difference, or to undefined if the user does not choose now. */
export async function chooseSides(
  form: PageForm,
  owner: Element,
  differences: readonly Difference[],
  signal: AbortSignal,
): Promise<((difference: Difference) => Side) | undefined> {
  // A lookup's display text goes the way of its key.
  const fieldOf = (difference: Difference) => {
    const field = fromName(difference.field);
    return difference.kind === 'value' ? leaderOf(form, originOf(difference.theirs), field) : field;
  };
  const subjectOf = ({ kind, mine, theirs }: Difference) =>
    kind === 'value' || kind === 'list' ? theirs : (mine ?? theirs);
  const isSame = (a: Difference, b: Difference) =>
    a.kind === b.kind && subjectOf(a) === subjectOf(b) && fieldOf(a) === fieldOf(b);
  const isFollower = (difference: Difference) =>
    fieldOf(difference) !== fromName(difference.field) &&
    Object.hasOwn(originOf(difference.mine).entry?.edits ?? {}, fieldOf(difference));
  const asked = differences.filter((difference) => !isFollower(difference));

  const choiceOf = (difference: Difference): Choice => {
    const { kind, mine, place, theirs } = difference;
    const field = fromName(difference.field);
    if (kind === 'list') {
      const rowsOf = (side: unknown) => (side as unknown[]).map((data) => originOf(data));
      const sides = { mine: rowsOf(mine), theirs: rowsOf(theirs) };
      const store = sides.theirs[0]?.store;
      const start = Math.max(
        sides.mine.findIndex(({ row }, at) => row?.id !== sides.theirs[at]?.row?.id) - 2,
        0,
      );
      return {
        difference,
        legend: () => placeLabel(form, store).join(', '),
        textOf: (side) => {
          const titles = sides[side].slice(start, start + MAX_LISTED).map((each) => rowTitle(form, each));
          return [
            ...(start > 0 ? ['…'] : []),
            ...titles,
            ...(sides[side].length > start + MAX_LISTED ? ['…'] : []),
          ].join('\n');
        },
      };
    }
    const own = originOf(theirs ?? mine);
    const store: RowStore | undefined = own.store;
    const index = own.row && store ? store.indexOf(own.row) : place.at(-1)?.[1];
    const around = () => placeLabel(form, store, index);
    const textOf = (side: 'mine' | 'theirs') => {
      const of = originOf(difference[side]);
      return kind === 'value' ? valueText(form, of, field) : rowText(form, of);
    };
    if (kind !== 'value') return { difference, legend: () => placeLabel(form, store).join(', '), textOf };
    const legend = () => {
      const title = around().length > 0 ? rowTitle(form, own, field) : '';
      const row = around().join(', ') + (/\p{L}/u.test(title) ? ` (${title})` : '');
      return [row, fieldLabel(form, own, field)].filter(Boolean).join(', ');
    };
    return { difference, legend, textOf };
  };

  const sides =
    asked.length > 0 ? await askSides(owner, asked.map(choiceOf), { signal, submitLabel: 'apply' }) : [];
  return (
    sides &&
    ((difference) => sides[asked.findIndex((each) => isSame(each, difference))] ?? defaultSide(difference))
  );
}
