// Random steps on a selection, groups and a tree, in each mode, compared with a model after every step.
import { expect } from 'chai';
import { part, settle } from './support/page.js';
import { seeded, seeds } from './support/random.js';
import { invoices, linesOf, modes, nameOf, outline, showScreen } from './support/screens.js';

const STEPS = 16;
const rows = invoices(8);

/** The lines that should be shown, each with its row or its group's key. */
function expected({ isTree, query, isOpen }) {
  const found = rows.filter(({ isPaid }) => !query.filter || isPaid);
  const sorted = (some) => (query.sort ? some.toReversed() : some);
  const lineOf = (row, level) => ({ text: '.'.repeat(level) + row.name, row });
  if (!isTree) {
    return [null, 'Chile', 'Peru'].flatMap((key) => {
      const own = sorted(found.filter(({ country }) => country === key));
      const heading = { text: `Country: ${key ?? '(empty)'} ${own.length}`, key };
      return own.length === 0 ? [] : [heading, ...(isOpen(key) ? own.map((row) => lineOf(row, 1)) : [])];
    });
  }
  const childrenOf = (id) =>
    rows.filter((row) => row.parentId === id && (found.includes(row) || childrenOf(row.id).length > 0));
  const under = (id, level) =>
    sorted(childrenOf(id)).flatMap((row) => [
      { ...lineOf(row, level), ...(childrenOf(row.id).length > 0 && { key: row.id }) },
      ...(isOpen(row.id) ? under(row.id, level + 1) : []),
    ]);
  return under(null, 0);
}

for (const [name, mode] of Object.entries(modes)) {
  describe(`random steps ${name}`, () => {
    for (const [seed, isTree] of seeds.flatMap((each) => [
      [each, false],
      [each, true],
    ])) {
      it(`match the model for ${isTree ? 'a tree' : 'groups'}, with the seed ${seed}`, async () => {
        const { pick } = seeded(seed);
        const shape = isTree ? 'parent-field="parentId"' : 'group-rows="country"';
        const { grid } = await showScreen(mode, `${shape} selection="multiple"`, {
          rows,
          ready: '[aria-level]',
        });
        const selected = new Set();
        let [own, filtered, query] = [{ all: false, keys: new Map() }, undefined, {}];
        const openness = () => (isTree && query.filter ? filtered : own);
        const isOpen = (key) => openness().keys.get(key) ?? openness().all;
        const model = () => expected({ isTree, query, isOpen });
        const at = (chosen) => linesOf(grid)[model().findIndex(({ text }) => text === chosen.text)];

        const steps = {
          toggle() {
            const chosen = pick(model().filter((each) => 'key' in each));
            part(at(chosen), 'branch').click();
            openness().keys.set(chosen.key, !isOpen(chosen.key));
          },
          select() {
            const chosen = pick(model().filter(({ row }) => row));
            if (chosen) part(at(chosen), 'select').click();
            if (chosen && !selected.delete(chosen.row.id)) selected.add(chosen.row.id);
          },
          sort: () =>
            (grid.query = query =
              { ...query, sort: query.sort ? undefined : [{ field: 'name', direction: 'desc' }] }),
          filter() {
            filtered = { all: true, keys: new Map() };
            grid.query = query = {
              ...query,
              filter: query.filter ? undefined : [{ field: 'isPaid', op: 'eq', value: true }],
            };
          },
          all() {
            Object.assign(openness(), { all: !openness().all, keys: new Map() });
            grid[openness().all ? 'expandAll' : 'collapseAll']();
          },
        };
        const done = [];
        const wanted = () => [
          model().map(({ text }) => text),
          model().flatMap(({ row }) => (selected.has(row?.id) ? row.name : [])),
          [...selected].sort(),
        ];
        const shown = () => [
          outline(grid),
          linesOf(grid)
            .filter((each) => part(each, 'select')?.checked)
            .map(nameOf),
          grid.selectedKeys.toSorted(),
        ];
        const isSettled = () =>
          String(shown()) === String(wanted()) && !grid.querySelector('[aria-busy]') && part(grid, 'select');
        for (let count = 0; count <= STEPS; count++) {
          await settle();
          for (let waited = 0; waited < 5000 && !isSettled(); waited += 5) await settle(5);
          expect(shown(), done.join(', ')).to.eql(wanted());
          done.push(pick(['toggle', 'toggle', 'select', 'select', 'sort', 'filter', 'all']));
          if (count < STEPS) steps[done.at(-1)]();
        }
      });
    }
  });
}
