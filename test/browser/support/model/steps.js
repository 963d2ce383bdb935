// The steps of a random run. Each says what it does, and does it to the model and, as a user would, to the grid.
import { expect } from 'chai';
import { answer } from '../crud.js';
import { reachRow, renderedRows, select } from '../modes.js';
import { action, until } from '../page.js';
import { scroll } from '../scrolling.js';
import { paste } from '../sheet.js';
import { keys, press } from '../user.js';
import { isRefused } from './model.js';
import { choicesFor } from './tables.js';
import { clipboardText, exportedText, shownText } from './texts.js';

const range = (start, length) => Array.from({ length }, (_, index) => start + index);
const editableColumns = (model) => model.columns.filter(({ isKey }) => !isKey);

/** Mostly near the ends, so that steps meet in the same rows. */
function pickPosition({ model, random }) {
  const { length } = model.listed;
  const near = random.below(Math.min(length, 4));
  return random.pick([near, near, length - 1 - near, random.below(length)]);
}

/** Up to three rows by four columns, without the key's columns. */
function pickBlock(run) {
  const { model, random } = run;
  const top = pickPosition(run);
  const left = model.columns.indexOf(random.pick(editableColumns(model)));
  const height = Math.min(1 + random.below(3), model.listed.length - top);
  return { top, left, height, columns: model.columns.slice(left, left + 1 + random.below(4)) };
}

const describeBlock = ({ top, height, columns }) =>
  `${columns.map(({ field }) => field).join(', ')} in ${height} row(s) from row ${top}`;

/** `lines` has the values by field for each row from `top` on. */
function writeBlock(model, top, lines) {
  const isStep = model.step(() => {
    for (const [index, values] of lines.entries()) {
      model.write(model.listed[top + index] ?? model.add(), values);
    }
  });
  // The rules leave open whether a paste, a fill or a clear that changes nothing is a step.
  if (!isStep) model.forgetSteps();
}

async function choose(text) {
  await press('F2');
  const control = document.activeElement;
  const indexOf = () => [...control.options].findIndex((option) => option.text === text);
  await until(() => indexOf() >= 0);
  while (control.selectedOptions[0].text !== text) {
    const before = control.value;
    await press(indexOf() > control.selectedIndex ? 'ArrowDown' : 'ArrowUp');
    await until(() => control.value !== before);
  }
}

async function typeValue({ grid, model, say }, position, column, value) {
  const text = shownText(column, value);
  const row = model.listed[position];
  say(`enter ${JSON.stringify(text)} as ${column.field} of row ${position}`);
  const isChange = model.step(() => model.write(row, { [column.field]: value }));
  await select(grid, position, model.columns.indexOf(column));
  // Leaving the row saves it in an immediate grid.
  if (column.type === 'boolean') return press(...(isChange ? ['Space'] : []), 'ArrowUp');
  if (column.items) await choose(text);
  else if (text === '') await press('1', 'Backspace');
  else {
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) await press('Shift+Enter');
      await keys(line.replace('€', ''));
    }
  }
  await press('Enter');
}

async function pasteLines({ grid, model, say }, top, columns, lines) {
  const text = clipboardText(
    lines.map((values) => columns.map((column) => exportedText(column, values[column.field]))),
  );
  say(`paste ${JSON.stringify(text)} at ${columns[0].field} of row ${top}`);
  writeBlock(model, top, lines);
  await select(grid, top, model.columns.indexOf(columns[0]));
  await paste(text);
}

async function pasteRandom(run, { top, height, columns }, invalidColumn) {
  const { model, random } = run;
  const invalidLine = random.below(height);
  const lines = range(0, height).map((index) => {
    const row = model.listed[top + index];
    const current = row ? model.valuesOf(row) : { country: model.storedValue({}, countryOf(model)) };
    const values = {};
    for (const column of columns) {
      const isInvalid = column === invalidColumn && index === invalidLine;
      const choices = choicesFor(column, { ...current, ...values });
      values[column.field] = isInvalid ? { text: column.invalid } : random.pick(choices);
    }
    return values;
  });
  // Blank lines at the end of a clipboard's text may be taken for its final line break.
  while (lines.length > 0 && Object.values(lines.at(-1)).every((value) => value === null)) lines.pop();
  if (lines.length > 0) await pasteLines(run, top, columns, lines);
}

const countryOf = (model) => model.columns.find(({ field }) => field === 'country');

/** A listed cell that differs from its stored value, and can take that value again. */
function pickChangedCell({ model, random }) {
  const cells = model.listed.flatMap((row, position) =>
    editableColumns(model)
      .filter((column) => row.given && model.isChanged(row, column))
      .map((column) => ({ position, column, value: model.storedValue(row, column) }))
      .filter(({ column, value }) => choicesFor(column, model.valuesOf(row)).includes(value)),
  );
  return random.pick(cells);
}

async function travel({ grid, model, say }, direction) {
  if (!model.canTravel(direction)) return;
  say(direction);
  model.travel(direction);
  await until(() => (direction === 'undo' ? grid.canUndo : grid.canRedo));
  if (!document.activeElement.matches('[data-mv-row] > td')) {
    await select(grid, [...renderedRows(grid).keys()][0], 0);
  }
  await press(direction === 'undo' ? 'Control+z' : 'Control+y');
}

function setQuery({ grid, model, say }, query) {
  const fields = [...(query.sort ?? []), ...(query.filter ?? [])].map(({ field }) => field);
  // The rules do not say how a refused text is sorted or filtered.
  if (model.rows.some((row) => fields.some((field) => isRefused(model.valuesOf(row)[field])))) return;
  if (JSON.stringify(query) === JSON.stringify(model.query)) return;
  say(`set the query ${JSON.stringify(query)}`);
  model.setQuery(query);
  grid.query = query;
}

/** A step that does not apply to the mode, or to the rows as they are, does nothing. */
export const steps = {
  async edit(run) {
    const { model, random } = run;
    const position = pickPosition(run);
    const values = model.valuesOf(model.listed[position]);
    const column = random.pick(editableColumns(model));
    const others = choicesFor(column, values).filter((value) => value !== values[column.field]);
    if (others.length > 0) await typeValue(run, position, column, random.pick(others));
  },

  async typeBack(run) {
    const cell = pickChangedCell(run);
    if (cell) await typeValue(run, cell.position, cell.column, cell.value);
  },

  async typeAndErase(run) {
    const { grid, model, random, say } = run;
    const position = pickPosition(run);
    const field = random.pick(['name', 'note', 'amount']);
    say(`type 1 and Backspace in ${field} of row ${position}`);
    await select(
      grid,
      position,
      model.columns.findIndex((column) => column.field === field),
    );
    await press('F2', '1', 'Backspace', 'Enter');
  },

  paste: (run) => pasteRandom(run, pickBlock(run)),

  async pasteBack(run) {
    const cell = pickChangedCell(run);
    if (!cell || cell.value === null) return;
    await pasteLines(run, cell.position, [cell.column], [{ [cell.column.field]: cell.value }]);
  },

  async pasteInvalid(run) {
    const { model, random } = run;
    const column = random.pick(model.columns.filter(({ invalid }) => invalid));
    const left = model.columns.indexOf(column) - random.below(2);
    const columns = model.columns.slice(left, left + 2);
    await pasteRandom(run, { ...pickBlock(run), columns }, column);
  },

  /** Past the last row. A row with a composite key needs that key typed. */
  async pasteNewRows(run) {
    const { model, random } = run;
    if (model.table.key.length > 1) return;
    await pasteRandom(run, { ...pickBlock(run), top: model.listed.length - 1, height: 2 + random.below(2) });
  },

  async fillDown(run) {
    const { grid, model, say } = run;
    const block = pickBlock(run);
    // A province is filled together with its country.
    if (block.columns[0].dependsOn) block.columns.unshift(model.columns[--block.left]);
    const { top, left, height, columns } = block;
    const source = model.listed[height > 1 ? top : top - 1];
    const entries = columns.map(({ field }) => [field, source && model.valuesOf(source)[field]]);
    if (!source || entries.some(([, value]) => isRefused(value))) return;
    say(`fill down ${describeBlock(block)}`);
    writeBlock(model, top, Array(height).fill(Object.fromEntries(entries)));
    await select(grid, top, left, height, columns.length);
    await press('Control+d');
  },

  async clear(run) {
    const { grid, model, say } = run;
    const block = pickBlock(run);
    const { top, left, height, columns } = block;
    const blanks = columns.map(({ field, type }) => [field, type === 'boolean' ? false : null]);
    say(`clear ${describeBlock(block)}`);
    writeBlock(model, top, Array(height).fill(Object.fromEntries(blanks)));
    await select(grid, top, left, height, columns.length);
    await press('Delete');
  },

  async add({ grid, model, number, say }) {
    const hasKeyColumns = model.table.key.length > 1;
    const values = hasKeyColumns ? { line: number } : { name: 'Rice' };
    say(`add a row, and type ${JSON.stringify(values)}`);
    // An immediate grid adds the row when it is saved.
    if (!model.isImmediate) model.step(() => model.add());
    model.step(() => model.write(model.isImmediate ? model.add() : model.rows.at(-1), values));
    action(grid, 'add').focus();
    await press('Enter');
    await until(() => document.activeElement.matches('[data-mv-row] input'));
    if (hasKeyColumns) await press('Tab');
    else await press('Control+a');
    await keys(`${Object.values(values)[0]}\n`);
  },

  async delete(run) {
    const { grid, model, say } = run;
    const position = pickPosition(run);
    say(`delete row ${position}`);
    model.step(() => model.delete(model.listed[position]));
    action(await reachRow(grid, position), 'delete').focus();
    await press('Enter');
    if (!model.isImmediate) return;
    model.forgetSteps();
    await answer('Yes');
  },

  move(run) {
    const { grid, model, say } = run;
    const [from, to] = [pickPosition(run), pickPosition(run)];
    if (from === to || (!model.canMove && !model.hasQuery)) return;
    say(`move row ${from} to ${to}${model.canMove ? '' : ', which is refused'}`);
    if (model.canMove) model.step(() => model.move(from, to));
    expect(grid.moveRow(from, to), 'moveRow').to.equal(model.canMove);
  },

  undo: (run) => travel(run, 'undo'),

  redo: (run) => travel(run, 'redo'),

  sort(run) {
    const { model, random } = run;
    const clause = { field: random.pick(['name', 'amount']), direction: random.pick(['asc', 'desc']) };
    setQuery(run, { ...model.query, sort: [clause] });
  },

  filter(run) {
    const { model, random } = run;
    setQuery(run, { ...model.query, filter: [{ field: 'amount', op: 'gt', value: random.pick([0, 1]) }] });
  },

  clearQuery: (run) => setQuery(run, {}),

  async scroll({ grid, random, say }) {
    const share = random.pick([0, 0.5, 1]);
    say(`scroll to ${share * 100}%`);
    if (random.oneIn(2)) document.activeElement.blur();
    await scroll(grid, share);
  },

  reset(run) {
    const { form, model, say } = run;
    if (model.isImmediate) return;
    say('reset');
    model.reset();
    form.reset();
    // The rules do not say whether a reset runs the query again.
    setQuery(run, {});
  },
};

const once = Object.keys(steps).filter((name) => !['redo', 'reset', 'clearQuery'].includes(name));

/** The names of a run's steps: each kind at least once, and a redo only where it can follow an undo. */
export function sequenceOf(random) {
  const names = random.shuffle([...once, 'edit', 'edit', 'paste', 'move', 'undo', 'undo']);
  const insertAfter = (first, name) => names.splice(first + random.below(names.length - first + 1), 0, name);
  insertAfter(names.indexOf('sort') + 1, 'clearQuery');
  insertAfter(names.indexOf('filter') + 1, 'clearQuery');
  insertAfter(Math.floor(names.length * 0.7), 'reset');
  return names.flatMap((name) =>
    name === 'undo' ? random.pick([['undo'], ['undo', 'redo'], ['undo', 'undo', 'redo']]) : [name],
  );
}
