// After any sequence of operations, on every adapter, reading the post back gives the rows shown.
import { expect } from 'chai';
import * as fc from 'fast-check';
import { z } from 'zod';
import { readPost } from '../../src/server/index.ts';
import { spellings } from './support/markup.js';
import { rowsOf, settle, show } from './support/page.js';

const key = { id: z.number().optional(), position: z.number() };
const Part = z.object({ ...key, text: z.string() });
const common = { ...key, name: z.string(), parts: z.array(Part) };
const Line = z.discriminatedUnion('kind', [
  z.object({ ...common, kind: z.literal('item'), paid: z.boolean(), size: z.enum(['S', 'L']).optional() }),
  z.object({ ...common, kind: z.literal('note'), tags: z.array(z.string()) }),
]);
const Form = z.object({ lines: z.array(Line) });
const lists = { lines: { orderField: 'position' }, 'lines.parts': { orderField: 'position' } };

const part = (id) => ({ id, text: `part ${id}`, position: id % 10 });
const stored = [
  { id: 1, kind: 'item', name: 'Tea', paid: true, size: 'S', position: 10, parts: [part(11), part(12)] },
  { id: 2, kind: 'note', name: 'Two\nlines', tags: ['a'], position: 20, parts: [] },
  { id: 3, kind: 'item', name: '', paid: false, size: 'L', position: 30, parts: [part(31)] },
];

function markup(server, post) {
  const many = /\[0\]\[/.test(spellings[server].field(0, 'x')) ? '[]' : '';
  const shared = `<textarea name="name"></textarea>
    <mv-sortable-list name="parts" group="parts" order-field="position" post="${post}">
      <ul></ul><template><li><input name="text"></li></template>
    </mv-sortable-list>`;
  return `<mv-grid name="lines" mode="batch" type-field="kind" order-field="position" post="${post}"><div></div>
    <template data-mv-row-type="item"><div><input type="checkbox" name="paid" value="true">
      <input type="radio" name="size" value="S"><input type="radio" name="size" value="L">${shared}</div></template>
    <template data-mv-row-type="note"><div>
      <select multiple name="tags${many}"><option>a</option><option>b</option></select>${shared}</div></template>
  </mv-grid>`;
}

/** The rows as the user sees them, read from the controls with no help from the library. */
function seen(grid) {
  return rowsOf(grid).map((row) => ({
    name: row.querySelector('textarea').value,
    ...(row.querySelector('select')
      ? { kind: 'note', tags: [...row.querySelector('select').selectedOptions].map(({ value }) => value) }
      : {
          kind: 'item',
          paid: row.querySelector('[type=checkbox]').checked,
          size: row.querySelector('[type=radio]:checked')?.value,
        }),
    parts: [...row.querySelectorAll('li input:not([type])')].map(({ value }) => ({ text: value })),
  }));
}

/** What a server holds after applying the change sets to the stored rows. */
function saved(before, changes, data, path, namesDeleted) {
  const { inserted, updated } = changes[path];
  const isLeftOut = (old) => !updated.some(({ id }) => id === old.id);
  const deleted = namesDeleted ? changes[path].deleted : before.filter(isLeftOut);
  const withParts = (row, old) =>
    'parts' in row
      ? {
          ...row,
          parts: saved(
            old?.parts ?? [],
            changes,
            row.parts,
            `${path}.${data.indexOf(row)}.parts`,
            namesDeleted,
          ),
        }
      : row;
  for (const { id } of [...updated, ...deleted]) expect(before.map((row) => row.id)).to.include(id);
  const kept = before.filter((row) => !deleted.some(({ id }) => id === row.id));
  const current = kept.map((old) => {
    const row = updated.find(({ id }) => id === old.id);
    return row ? withParts(row, old) : old;
  });
  return [...current, ...inserted.map((row) => withParts(row))].sort((a, b) => a.position - b.position);
}

const withoutKeys = (rows) =>
  JSON.parse(JSON.stringify(rows, (name, value) => (name in key ? undefined : value)));

const text = fc.oneof(
  fc.constantFrom('Tea', '', ' a&b=c ', '[0].x', '"\\', 'é😀'),
  fc.string({ unit: 'grapheme', maxLength: 4 }),
);
const operation = fc.record({
  name: fc.constantFrom(
    'add',
    'add',
    'edit',
    'edit',
    'move',
    'move',
    'transfer',
    'delete',
    'delete',
    'undo',
    'undo',
    'redo',
    'reset',
    'clone',
  ),
  a: fc.nat(50),
  b: fc.nat(50),
  c: fc.nat(50),
  text,
});

async function perform(form, { name, a, b, c, text: typed }) {
  const grid = form.querySelector('mv-grid');
  const pick = (items, at) => items[at % items.length];
  const nested = [...grid.querySelectorAll('mv-sortable-list')];
  const list = a % 2 && nested.length > 0 ? pick(nested, c) : grid;
  const size = rowsOf(list).length || 1;

  if (name === 'add') {
    list.addRow(undefined, { rowType: list === grid ? c % 2 : undefined, index: b % (size + 1) });
  }
  if (name === 'delete') list.deleteRow(b % size);
  if (name === 'move') list.moveRow(b % size, (a >> 1) % size);
  if (name === 'undo' || name === 'redo') list[name]();
  if (name === 'reset') form.reset();
  if (name === 'transfer' && grid.querySelector('li')) {
    pick(nested, a).moveRow(pick(grid.querySelectorAll('li'), b), c % 3);
  }
  if (name === 'edit') {
    const control = pick(grid.querySelectorAll('textarea, option, input:not([type=hidden])'), a * 51 + b);
    if (control?.matches('option')) control.selected = !control.selected;
    else if (control?.matches('[type]')) control.click();
    else if (control) control.value = typed;
    control?.dispatchEvent(new Event('input', { bubbles: true }));
  }
  if (name === 'clone') {
    // As Turbo does it: a clone lacks the choices of its selects.
    const clone = grid.cloneNode(true);
    const options = grid.querySelectorAll('option');
    clone.querySelectorAll('option').forEach((option, index) => (option.selected = options[index].selected));
    grid.replaceWith(clone);
    await settle();
  }
}

describe('reading the post back', () => {
  for (const server of Object.keys(spellings)) {
    for (const post of ['all', 'changes']) {
      it(`gives the rows shown: ${server}, post="${post}"`, async () => {
        // Symfony's post of all rows only leaves the deleted ones out.
        const namesDeleted = server !== 'symfony' || post === 'changes';
        const property = fc.asyncProperty(
          fc.array(operation, { maxLength: 24, size: 'max' }),
          async (operations) => {
            const { form } = await show(markup(server, post), {
              server,
              prepare: (grid) => (grid.rows = stored),
            });
            for (const step of operations) {
              await perform(form, step);
              const result = readPost(new FormData(form), Form, { server, lists });
              const rows = withoutKeys(seen(form.querySelector('mv-grid')));
              expect(result.errors).to.equal(undefined);
              expect(
                withoutKeys(saved(stored, result.changes, result.data.lines, 'lines', namesDeleted)),
              ).to.eql(rows);
              if (post === 'all') expect(withoutKeys(result.data.lines)).to.eql(rows);
            }
          },
        );
        await fc.assert(property, { seed: 20261221, numRuns: 40 }).catch((error) => {
          throw new Error(`${error.message}\n${error.cause}`);
        });
      });
    }
  }
});
