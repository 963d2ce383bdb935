/** The filter dialog. A row must pass every box, and passes a box by any of its conditions. */

import { html, nothing } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { say } from '../../../../dom/messages/grid-messages.ts';
import { focusFirst } from '../../../../dom/tree.ts';
import type { Filter, Scalar } from '../../../../query/query.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import type { Listing } from '../listing.ts';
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
}

export async function openFilter(listing: Listing): Promise<void> {
  const { current: query, fields, grid } = listing;
  const columns = fields.offered('filter').map((column) => {
    const { field, label } = column;
    return fields.filtersByText(column) ? { field, label, type: 'text' } : column;
  });
  const lineOf = (column: CompiledColumn, test = testsOf(column)[0], value: Scalar = null): Line => ({
    column,
    test,
    editor: valueEditor(listing, column, value),
  });
  const blank = (column = columns.find(({ type }) => type === 'text') ?? columns[0]) =>
    column ? [lineOf(column)] : [];
  let boxes = (query.filter ?? []).map((filter): Box => {
    const lines = conditionsIn(filter, columns)?.map(({ column, test, value }) =>
      lineOf(column, test, value),
    );
    return lines ? { lines } : { lines: [], kept: filter };
  });
  if (boxes.length === 0) boxes = [{ lines: blank() }];
  await Promise.all(boxes.flatMap(({ lines }) => lines.flatMap(({ editor }) => editor.ready ?? [])));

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
        testsOf(line.column).map((test) => [test, say(grid, test)]),
        line.test,
        chooseTest,
      )}
      <fieldset ?disabled=${!takesValue(line.test)} role="none">${line.editor.element}</fieldset>
      ${remove(() => (box.lines = box.lines.filter((other) => other !== line)))}
    </div>`;
  };
  const boxView = (box: Box, index: number) => {
    const addLine = () => {
      const added = blank(box.lines.at(-1)?.column);
      change(() => box.lines.push(...added), added[0]);
    };
    const or = html`<p>${say(grid, 'or')}</p>`;
    return html`${index > 0 ? html`<p>${say(grid, 'and')}</p>` : nothing}
      <div data-mv-part="conditions">
        ${
          box.kept
            ? html`<span>${say(grid, 'otherCondition')}</span> ${remove(() => delete box.kept)}`
            : html`${repeat(
                  box.lines,
                  (line) => line,
                  (line, at) => [at > 0 ? or : nothing, lineView(box, line)],
                )}
                <button type="button" data-mv-part="or" @click=${addLine}>
                  ${say(grid, 'addAlternative')}
                </button>`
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
