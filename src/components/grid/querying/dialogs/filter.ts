/** The filter dialog. A row must pass every box, and passes a box by any of its conditions. */

import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { say } from '../../../../dom/messages/query-messages.ts';
import { focusFirst } from '../../../../dom/tree.ts';
import type { Filter, Scalar } from '../../../../query/query.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import { loadTags } from '../../../rows/columns/load-tags.ts';
import type { Listing } from '../listing.ts';
import { describeFilter, filteredColumn } from './describe-filter.ts';
import { textOfKey } from './key-texts.ts';
import { choice, openDialog } from './query-dialog.ts';
import { conditionsIn, filterOf, takesValue, testsOf, type Test } from './tests.ts';
import { valueEditor, type ValueEditor } from './value-editor.ts';

interface Line {
  column: CompiledColumn;
  test: Test;
  editor: ValueEditor;
}

/** A filter that the dialog cannot show is `kept` as it is, unless the user removes it. */
interface Box {
  lines: Line[];
  kept?: Filter;
  text?: string;
}

export async function openFilter(listing: Listing): Promise<void> {
  const { current: query, fields, grid } = listing;
  /** The tests that the server can run on a column. */
  const possibleTests = (column: CompiledColumn) =>
    testsOf(column).filter((test) =>
      listing.canRun(fields.translate({ filter: [filterOf({ column, test, value: 1 })] })),
    );
  const offered = fields.offered('filter').map((column) => filteredColumn(listing, column));
  const columns = offered.filter((column) => possibleTests(column).length > 0);
  const lineOf = (
    column: CompiledColumn,
    test = possibleTests(column)[0] ?? testsOf(column)[0],
    value: Scalar = null,
    text = '',
  ): Line => ({
    column,
    test,
    editor: valueEditor(listing, column, value, text),
  });
  const blank = (column = columns.find(({ type }) => type === 'text') ?? columns[0]) =>
    column ? [lineOf(column)] : [];
  const boxOf = async (filter: Filter): Promise<Box> => {
    const lines = conditionsIn(filter, columns)?.map(async ({ column, test, value }) =>
      lineOf(column, test, value, await textOfKey(listing, column, value)),
    );
    return lines
      ? { lines: await Promise.all(lines) }
      : { lines: [], kept: filter, text: await describeFilter(listing, filter) };
  };
  let boxes = await Promise.all((query.filter ?? []).map(boxOf));
  if (boxes.length === 0) boxes = [{ lines: blank() }];
  await Promise.all(columns.flatMap((column) => loadTags(lineOf(column).editor.element) ?? []));

  /** Focus goes to the line that is new, or else to the button that makes one. */
  const change = (apply: () => unknown, focused?: Line) => {
    apply();
    boxes = boxes.filter(({ lines, kept }) => kept ?? lines.length > 0);
    rerender();
    const line = focused?.editor.element.closest('[data-mv-part=condition]');
    focusFirst([line?.querySelector('select'), form.querySelector('[data-mv-part=and]')]);
  };
  const remove = (apply: () => unknown) =>
    html`<button type="button" data-mv-part="remove" @click=${() => change(apply)}>
      ${say(grid, 'remove')}
    </button>`;

  const lineView = (box: Box, line: Line) => {
    const chooseColumn = (field: string) => {
      Object.assign(line, ...blank(columns.find((column) => column.field === field)));
      rerender();
    };
    const chooseTest = (test: Test) => {
      line.test = test;
      rerender();
    };
    return html`<div data-mv-part="condition">
      ${choice(
        say(grid, 'column'),
        columns.map(({ field, label }) => [field, label]),
        line.column.field,
        chooseColumn,
      )}
      ${choice(
        say(grid, 'condition'),
        [...new Set([...possibleTests(line.column), line.test])].map((test) => [test, say(grid, test)]),
        line.test,
        chooseTest,
      )}
      <fieldset ?disabled=${!takesValue(line.test)} role="none">${line.editor.element}</fieldset>
      ${remove(() => (box.lines = box.lines.filter((other) => other !== line)))}
    </div>`;
  };
  const takesOr = ({ lines: [line] }: Box) => {
    const sample = line && filterOf({ ...line, value: 1 });
    return !sample || listing.canRun({ filter: [{ or: [sample, sample] }] });
  };
  const boxView = (box: Box, index: number) => {
    const addLine = () => {
      const added = blank(box.lines.at(-1)?.column);
      change(() => box.lines.push(...added), added[0]);
    };
    const or = html`<p>${say(grid, 'or')}</p>`;
    const alternative = html`<button type="button" data-mv-part="or" @click=${addLine}>
      ${say(grid, 'addAlternative')}
    </button>`;
    return html`${index > 0 ? html`<p>${say(grid, 'and')}</p>` : nothing}
      <div data-mv-part="conditions">
        ${
          box.kept
            ? html`<span>${box.text}</span> ${remove(() => delete box.kept)}`
            : html`${repeat(
                box.lines,
                (line) => line,
                (line, at) => [at > 0 ? or : nothing, lineView(box, line)],
              )}
              ${takesOr(box) ? alternative : nothing}`
        }
      </div>`;
  };
  const addBox = () => {
    const lines = blank();
    change(() => boxes.push({ lines }), lines[0]);
  };

  /** A condition without a value is ignored. */
  const filtersOf = ({ lines, kept }: Box): Filter[] => {
    const values = new FormData(form);
    const or = lines.flatMap(({ column, test, editor }) => {
      const value = editor.read(values);
      return value === null && takesValue(test) ? [] : filterOf({ column, test, value });
    });
    return kept ? [kept] : or.length > 1 ? [{ or }] : or;
  };
  const { form, rerender } = openDialog(listing, 'filter', {
    content: () =>
      html`${repeat(boxes, (box) => box, boxView)}
        <button type="button" data-mv-part="and" @click=${addBox}>${say(grid, 'addCondition')}</button>`,
    parts: () => ({ filter: boxes.flatMap(filtersOf) }),
    cleared: () => ({ filter: [] }),
  });
}
