import { expect } from 'chai';
import { itInChromium, itWithMoveBefore } from './support/engine.js';
import { lines } from './support/markup.js';
import { post, rowsOf, settle, show, shown, spoken, textBoxOf, until } from './support/page.js';
import { click, drag, press } from './support/user.js';

const style = '<style>li { padding: 8px 60px } [data-mv-handle] { padding: 4px 12px }</style>';
const handle = () => '<span data-mv-handle>⠿</span>';
const handleOf = (row) => row.querySelector('[data-mv-handle]');
const showList = (options) => show(style + lines({ tag: 'mv-sortable-list', extra: handle, ...options }));
const names = (form) => post(form).filter((field) => field.includes('Name'));
const loadsSortable = () =>
  performance.getEntriesByType('resource').some(({ name }) => name.includes('sortable.esm'));

describe('dragging', () => {
  // First, while SortableJS is still to be loaded.
  itInChromium('loads SortableJS on first use, in time for the touch that needs it', async () => {
    const { list } = await showList();
    expect(loadsSortable()).to.equal(false);
    const rows = rowsOf(list);
    await drag(handleOf(rows[0]), rows[2], { y: 0.9, by: 'touch' });
    expect(shown(list)).to.eql(['Jam', 'Oil', 'Tea']);
    expect(loadsSortable()).to.equal(true);
  });

  it('moves a row by its handle with the mouse, posts the order, announces it and undoes it', async () => {
    const { form, list } = await showList();
    const rows = rowsOf(list);
    let changes = 0;
    form.addEventListener('change', () => changes++);
    await drag(handleOf(rows[2]), rows[0], { y: 0.1 });
    expect(names(form)).to.eql(['Lines[0].Name=Oil', 'Lines[1].Name=Tea', 'Lines[2].Name=Jam']);
    expect(spoken(list)).to.equal('Row moved to position 1 of 3.');
    expect([document.activeElement, changes]).to.eql([handleOf(rows[2]), 0]);
    await press('Control+z');
    expect([shown(list), list.dirty]).to.eql([['Tea', 'Jam', 'Oil'], false]);
  });

  it('shows a preview that has the opacity asked for, and that neither posts nor takes a tick or an id', async () => {
    const extra = (nameOf, index) =>
      `${handle()}<input type="radio" id="size${index}" name="${nameOf('Size')}" value="S" checked>`;
    const { form, list } = await showList({ extra, attributes: 'drag-opacity="0.4"' });
    const rows = rowsOf(list);
    const atRest = post(form).sort();
    let during;
    await drag(handleOf(rows[0]), rows[1], {
      y: 0.9,
      before: () =>
        (during = [
          list.querySelector('[data-mv-preview]').style.opacity,
          post(form).sort(),
          list.querySelectorAll('#size0').length,
        ]),
    });
    expect(during).to.eql(['0.4', atRest, 1]);
    expect([list.querySelector('[data-mv-preview]'), list.querySelectorAll(':checked').length]).to.eql([
      null,
      3,
    ]);
  });

  const iframe = () =>
    `${handle()}<iframe title="Editor" style="display:block;width:100%;height:60px"></iframe>`;

  it('follows the pointer over an iframe, and drops there', async () => {
    const { list } = await showList({ extra: iframe });
    const frames = list.querySelectorAll('iframe');
    await drag(handleOf(rowsOf(list)[0]), frames[2], { y: 0.9 });
    expect([shown(list), getComputedStyle(frames[2]).pointerEvents]).to.eql([['Jam', 'Oil', 'Tea'], 'auto']);
  });

  itWithMoveBefore('keeps an iframe loaded, within a list, into another and back by an undo', async () => {
    const markup = lines({
      tag: 'mv-sortable-list',
      extra: iframe,
      names: ['Tea', 'Jam'],
      attributes: 'group="g"',
    });
    const { form, list } = await show(style + markup + markup.replaceAll('Lines', 'Others'));
    const [row, next, other] = form.querySelectorAll('[data-mv-row]');
    const frames = [...form.querySelectorAll('iframe')];
    for (const frame of frames) frame.contentWindow.draft = 'typed';
    const drafts = () => frames.map(({ contentWindow }) => contentWindow.draft);
    await drag(handleOf(row), next, { y: 0.9 });
    expect([shown(list), drafts()]).to.eql([['Jam', 'Tea'], Array(4).fill('typed')]);
    await drag(handleOf(row), other, { y: 0.9, follow: true });
    expect([shown(list), drafts()]).to.eql([['Jam'], Array(4).fill('typed')]);
    list.undo();
    expect([shown(list), drafts()]).to.eql([['Jam', 'Tea'], Array(4).fill('typed')]);
  });

  it('with a handle, drags by nothing else', async () => {
    const { list } = await showList();
    const rows = rowsOf(list);
    await drag(rows[0], rows[2], { y: 0.9, x: 0.02, starts: false });
    expect(shown(list)).to.eql(['Tea', 'Jam', 'Oil']);
  });

  it('without a handle, drags by the row but leaves its text box the mouse', async () => {
    const { list } = await showList({ extra: () => '' });
    const rows = rowsOf(list);
    const input = textBoxOf(rows[0]);
    await drag(input, input, { x: 0.03, starts: false });
    await click(input, { x: 0.9 });
    expect([document.activeElement, input.selectionStart]).to.eql([input, 3]);
    await drag(rows[0], rows[2], { y: 0.9, x: 0.02 });
    expect(shown(list)).to.eql(['Jam', 'Oil', 'Tea']);
  });

  itInChromium('without a handle, takes a long press to drag by touch', async () => {
    const { list } = await showList({ extra: () => '' });
    const rows = rowsOf(list);
    await drag(rows[0], rows[2], { y: 0.9, x: 0.02, by: 'touch', starts: false });
    expect(shown(list)).to.eql(['Tea', 'Jam', 'Oil']);
    await drag(rows[0], rows[2], { y: 0.9, x: 0.02, by: 'touch' });
    expect(shown(list)).to.eql(['Jam', 'Oil', 'Tea']);
  });

  it('puts the row back on Escape, or when the move is cancelled, and takes the next click', async () => {
    const { list } = await showList();
    const rows = rowsOf(list);
    await drag(handleOf(rows[0]), rows[2], { y: 0.9, before: () => press('Escape') });
    list.addEventListener('mv-before-row-move', (event) => event.preventDefault(), { once: true });
    await drag(handleOf(rows[0]), rows[2], { y: 0.9 });
    expect([shown(list), list.dirty]).to.eql([['Tea', 'Jam', 'Oil'], false]);
    await click(rows[0].querySelector('[data-mv-action=delete]'));
    expect(shown(list)).to.eql(['Jam', 'Oil']);
  });

  it('can be switched off and on', async () => {
    const { list } = await showList({ attributes: 'operations="add edit delete"' });
    const rows = rowsOf(list);
    await drag(handleOf(rows[0]), rows[2], { y: 0.9, starts: false });
    handleOf(rows[0]).focus();
    await press('ArrowDown');
    expect([shown(list), handleOf(rows[0]).ariaDisabled]).to.eql([['Tea', 'Jam', 'Oil'], 'true']);
    list.removeAttribute('operations');
    await settle();
    await press('ArrowDown');
    expect(shown(list)).to.eql(['Jam', 'Tea', 'Oil']);
  });

  it('moves by keyboard from the handle, and with Alt from any field, keeping focus', async () => {
    const { list } = await showList();
    const [tea] = rowsOf(list);
    expect([handleOf(tea).role, handleOf(tea).ariaLabel]).to.eql(['button', 'Reorder']);
    handleOf(tea).focus();
    await press('ArrowDown', 'ArrowDown', 'ArrowDown');
    expect([shown(list), spoken(list)]).to.eql([['Jam', 'Oil', 'Tea'], 'Row moved to position 3 of 3.']);
    await press('Home');
    textBoxOf(tea).focus();
    await press('Alt+ArrowDown');
    expect([shown(list), document.activeElement]).to.eql([['Jam', 'Tea', 'Oil'], textBoxOf(tea)]);
  });

  it('drags several selected rows at once, as one step', async () => {
    const { list } = await showList({ names: ['A', 'B', 'C', 'D', 'E'], attributes: 'multiple' });
    const rows = rowsOf(list);
    await click(handleOf(rows[0]));
    await click(handleOf(rows[2]), { key: 'Control' });
    expect([spoken(list), handleOf(rows[2]).ariaPressed]).to.eql(['2 rows selected.', 'true']);
    await drag(handleOf(rows[2]), rows[4], { y: 0.9 });
    expect([shown(list), spoken(list)]).to.eql([
      ['B', 'D', 'E', 'A', 'C'],
      '2 rows moved to position 4 of 5.',
    ]);
    list.undo();
    expect(shown(list)).to.eql(['A', 'B', 'C', 'D', 'E']);
  });

  it('selects with Space or a Shift range, and clears with Escape', async () => {
    const { list } = await showList({ names: ['A', 'B', 'C', 'D'], attributes: 'multiple' });
    const rows = rowsOf(list);
    handleOf(rows[1]).focus();
    await press('Space');
    await click(handleOf(rows[3]), { key: 'Shift' });
    await press('ArrowUp');
    expect(shown(list)).to.eql(['B', 'C', 'D', 'A']);
    await press('Escape', 'ArrowUp');
    expect(shown(list)).to.eql(['B', 'D', 'C', 'A']);
  });

  it('drags the rows of a grid by a generated handle', async () => {
    const { form, list } = await show(lines({ attributes: 'row-dragging' }));
    const rows = rowsOf(list);
    await drag(handleOf(rows[0]), rows[2], { y: 0.9 });
    expect(names(form)).to.eql(['Lines[0].Name=Jam', 'Lines[1].Name=Oil', 'Lines[2].Name=Tea']);
  });

  describe('between lists', () => {
    const column = (name, ids, attributes = 'group="tasks"') => `
      <mv-sortable-list name="${name}" aria-label="${name}" ${attributes}><ul>
        ${ids.map((id, index) => `<li>${handle()}<input type="hidden" name="${name}[${index}].Id" value="${id}"><input name="${name}[${index}].Name" value="T${id}"></li>`).join('')}
      </ul></mv-sortable-list>`;
    const showBoard = async (...columns) => {
      const { form } = await show(style + columns.join(''));
      return { form, lists: [...form.querySelectorAll('mv-sortable-list')] };
    };

    it('posts the row as deleted from one and inserted in the other, and undoes it from either', async () => {
      const {
        form,
        lists: [todo, done],
      } = await showBoard(column('Todo', [1, 2]), column('Done', []));
      const before = post(form);
      await drag(handleOf(rowsOf(todo)[0]), done.querySelector('ul'));
      expect(post(form)).to.eql([
        'TodoPost=all',
        'Todo[0].Id=2',
        'Todo[0].Name=T2',
        'TodoDeleted=1',
        'TodoCount=1',
        'DonePost=all',
        'Done[0].Id=1',
        'Done[0].Name=T1',
        'DoneInserted=0',
        'DoneCount=1',
      ]);
      expect(spoken(done)).to.equal('Row moved to Done, position 1 of 1.');
      todo.undo();
      expect([post(form), done.dirty]).to.eql([before, false]);
    });

    it('shifts no list as a drag begins, although an empty one is above', async () => {
      const { lists } = await showBoard(column('Done', []), column('Todo', [1, 2]));
      const top = () => lists[1].getBoundingClientRect().top;
      const tops = [top()];
      await drag(handleOf(lists[1]), rowsOf(lists[1])[0], { before: () => tops.push(top()) });
      expect(tops[1]).to.equal(tops[0]);
    });

    it('refuses another group and a full list', async () => {
      const {
        lists: [todo, other, full],
      } = await showBoard(
        column('Todo', [1]),
        column('Other', [2], 'group="x"'),
        column('Full', [3], 'group="tasks" max="1"'),
      );
      await drag(handleOf(todo), rowsOf(other)[0], { y: 0.9 });
      await drag(handleOf(todo), rowsOf(full)[0], { y: 0.9 });
      expect([todo, other, full].map(shown)).to.eql([['T1'], ['T2'], ['T3']]);
    });

    it('moves with Left and Right, and resets to where the rows began', async () => {
      const { form, lists } = await showBoard(
        column('Todo', [1, 2]),
        column('Doing', [3]),
        column('Done', []),
      );
      handleOf(lists[0]).focus();
      await press('ArrowRight', 'ArrowRight', 'ArrowRight');
      expect(lists.map(shown)).to.eql([['T2'], ['T3'], ['T1']]);
      await press('ArrowLeft');
      expect(lists.map(shown)).to.eql([['T2'], ['T1', 'T3'], []]);
      form.reset();
      expect(lists.map(shown)).to.eql([['T1', 'T2'], ['T3'], []]);
    });
  });

  describe('in a tree', () => {
    const node = (Id, Name, ...Children) => ({ Id, Name, Children });
    const outline = (nodes) =>
      nodes.map(({ Name, Children }) => Name + (Children.length ? `(${outline(Children)})` : '')).join(' ');
    const showTree = () =>
      show(
        `${style}<mv-sortable-list name="Nodes" group="tree"><ul></ul>
          <template id="node"><li>${handle()}<input name="Name">
            <mv-sortable-list name="Children" group="tree" templates="node"><ul></ul></mv-sortable-list>
          </li></template></mv-sortable-list>`,
        { prepare: (list) => (list.rows = [node(1, 'A', node(2, 'B', node(3, 'C'))), node(4, 'D')]) },
      );
    const rowNamed = (list, name) =>
      [...list.querySelectorAll('li')].find((row) => textBoxOf(row).value === name);

    it('drops a node with its children into a leaf, and renames every level', async () => {
      const { form, list } = await showTree();
      await drag(handleOf(rowNamed(list, 'B')), rowNamed(list, 'D').querySelector('ul'), { follow: true });
      expect(outline(list.rows)).to.equal('A D(B(C))');
      expect(post(form)).to.include.members([
        'Nodes[0].ChildrenDeleted=2',
        'Nodes[1].Children[0].Children[0].Name=C',
      ]);
    });

    it('shifts nothing as a drag begins, and goes inside a leaf only when pulled sideways', async () => {
      const { list } = await showTree();
      list.rows = [...'ABCDEF'].map((name, index) => node(index, name));
      await settle();
      await drag(handleOf(rowNamed(list, 'E')), rowNamed(list, 'E'), { y: 0.7 });
      expect(list.dirty).to.equal(false);
      await drag(handleOf(rowNamed(list, 'A')), handleOf(rowNamed(list, 'C')), { y: 1 });
      expect(outline(list.rows)).to.equal('B C A D E F');
      const leaf = rowNamed(list, 'E').querySelector('ul');
      await drag(handleOf(rowNamed(list, 'F')), leaf, { x: 0.01 });
      expect(outline(list.rows)).to.not.include('(');
      list.rows = [...'BCADEF'].map((name, index) => node(index, name));
      await settle();
      await drag(handleOf(rowNamed(list, 'F')), rowNamed(list, 'E').querySelector('ul'), { follow: true });
      expect(outline(list.rows)).to.equal('B C A D E(F)');
    });

    it('cannot drop a node into itself', async () => {
      const { list } = await showTree();
      const [a, c] = [rowNamed(list, 'A'), rowNamed(list, 'C')];
      await drag(handleOf(a), c, { y: 0.5 });
      expect(c.querySelector('mv-sortable-list').moveRow(a, 0)).to.equal(false);
      expect([outline(list.rows), list.dirty]).to.eql(['A(B(C)) D', false]);
    });

    it('indents and outdents with Right and Left, and resets a tree turned inside out', async () => {
      const { form, list } = await showTree();
      handleOf(rowNamed(list, 'B')).focus();
      await press('ArrowLeft', 'ArrowUp');
      handleOf(rowNamed(list, 'A')).focus();
      await press('ArrowRight', 'ArrowRight');
      expect(outline(list.rows)).to.equal('B(C(A)) D');
      form.reset();
      expect([outline(list.rows), list.dirty]).to.eql(['A(B(C)) D', false]);
    });
  });
});

describe('a click on a handle', () => {
  it('shows arrows that move the row, until a click elsewhere', async () => {
    const { list } = await showList();
    await click(handleOf(rowsOf(list)[0]));
    await until(() => list.querySelector(':popover-open'));
    const down = list.querySelector('[aria-label="Move down"]');
    await click(down);
    await click(down);
    expect([shown(list), spoken(list)]).to.eql([['Jam', 'Oil', 'Tea'], 'Row moved to position 3 of 3.']);
    await click(textBoxOf(rowsOf(list)[1]));
    await until(() => !list.querySelector('[popover]'));
  });
});
