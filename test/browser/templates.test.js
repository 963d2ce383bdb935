import { expect } from 'chai';
import { registerMessages } from '../../src/index.ts';
import { lines } from './support/markup.js';
import {
  action,
  part,
  post,
  rowsOf,
  settle,
  show,
  shown,
  spoken,
  takeErrors,
  textBoxOf,
} from './support/page.js';
import { click, type } from './support/user.js';

const showList = (content, attributes = '', prepare) =>
  show(`<mv-sortable-list name="Items" ${attributes}>${content}</mv-sortable-list>`, { prepare });

describe('containers', () => {
  const input = (name, value = '') => `<input name="${name}" value="${value}">`;
  const layouts = {
    ul: (row) =>
      `<ul><li>Head</li><li>${row}</li><li>Foot</li></ul><template><li>${input('')}</li></template>`,
    div: (row) =>
      `<h3>Items</h3><div><p>Head</p><p>${row}</p><p>Foot</p></div><template><p>${input('')}</p></template>`,
    table: (row) =>
      `<table><tr><th>Head</th></tr><tr><td>${row}</td></tr><tr><td>Foot</td></tr></table><template><tr><td>${input('')}</td></tr></template>`,
    'one tbody per row': (row) =>
      `<table><thead><tr><th>Head</th></tr></thead><tbody><tr><td>${row}</td></tr></tbody><tfoot><tr><td>Foot</td></tr></tfoot></table><template><tbody><tr><td>${input('')}</td></tr></tbody></template>`,
    'div in wrappers': (row) =>
      `<div><h3>Items</h3><div><div>Head</div><div>${row}</div><div>Foot</div></div></div><template><div>${input('')}</div></template>`,
    'marked header and footer': (row) =>
      `<section><div data-mv-rows><p data-mv-header>Head<input type="search"></p><p>${row}</p><p data-mv-footer>Foot<input type="search"></p></div></section><template><p>${input('')}</p></template>`,
  };
  for (const [name, layout] of Object.entries(layouts)) {
    it(`${name}: the header and the footer stay put, even once the list was empty`, async () => {
      const { list } = await showList(layout(input('Items[0]', 'a')));
      const container = rowsOf(list)[0].parentElement;
      const outline = () =>
        [...container.children].map((child) => child.textContent || textBoxOf(child).value);
      list.addRow('b');
      list.addRow('c', { index: 0 });
      list.moveRow(0, 2);
      expect(outline()).to.eql(['Head', 'a', 'b', 'c', 'Foot']);
      while (list.deleteRow(0));
      list.addRow('d');
      expect(outline()).to.eql(['Head', 'd', 'Foot']);
    });
  }

  it('finds rows in wrappers, or right inside the tag, by their fields', async () => {
    const rows = (tag) =>
      ['a', 'b'].map((value, index) => `<${tag}><p>${input(`Items[${index}]`, value)}</p></${tag}>`).join('');
    for (const content of [
      `<div><div>${rows('div')}</div></div>`,
      `<div><h3>Items</h3><ul>${rows('li')}</ul></div>`,
      rows('div'),
    ]) {
      const { form, list } = await showList(content);
      list.moveRow(0, 1);
      expect(post(form)).to.eql(['ItemsPost=all', 'Items[0]=b', 'Items[1]=a', 'ItemsCount=2']);
    }
    const { form, list } = await showList(
      `<div>${input('Items[0]', 'a')}</div><template><div>${input('')}</div></template>`,
      'min="1"',
    );
    list.addRow('b');
    list.moveRow(0, 1);
    expect([post(form), rowsOf(list).map((row) => row.parentElement)]).to.eql([
      ['ItemsPost=all', 'Items[0]=b', 'Items[1]=a', 'ItemsCount=2'],
      [list, list],
    ]);
  });

  it('shows the author’s empty state, or its own, only while there are no rows', async () => {
    const template = `<template><li>${input('')}</li></template>`;
    const { list } = await showList(`<ul><li data-mv-empty hidden>Nothing yet</li></ul>${template}`);
    const empty = list.querySelector('[data-mv-empty]');
    expect([empty.hidden, part(list, 'empty')]).to.eql([false, null]);
    list.addRow();
    expect(empty.hidden).to.equal(true);

    const { list: bare } = await showList(`<ul></ul>${template}`);
    expect(part(bare, 'empty').textContent).to.equal('No rows');
    bare.addRow();
    expect(part(bare, 'empty')).to.equal(null);
  });

  it('recomputes item-class and alt-item-class, and leaves other classes', async () => {
    const { list } = await show(
      lines({ tag: 'mv-sortable-list', attributes: 'item-class="row odd" alt-item-class="row even"' }),
    );
    rowsOf(list)[1].classList.add('mine');
    list.deleteRow(0);
    list.addRow();
    expect(rowsOf(list).map((row) => [...row.classList].sort().join(' '))).to.eql([
      'mine odd row',
      'even row',
      'odd row',
    ]);
  });

  it('reorders a list without a name and leaves its fields as they are', async () => {
    const { form, list } = await show(
      `<mv-sortable-list><ul><li>${input('tags[]', 'a')}</li><li>${input('tags[]', 'b')}</li></ul></mv-sortable-list>`,
    );
    list.moveRow(1, 0);
    expect(post(form)).to.eql(['tags[]=b', 'tags[]=a']);
  });
});

describe('row types', () => {
  const templates = `<ul></ul>
    <template data-mv-row-type="person"><li class="person"><input name="Name"></li></template>
    <template data-mv-row-type="firm"><li class="firm" title="A firm"><input name="Name"><input name="Vat"></li></template>`;

  it('adds by name or by index, from inside or outside, with the template’s root attributes, and posts the type', async () => {
    const { form, list } = await showList(
      `${templates}<button data-mv-action="add" data-mv-row-type="firm">Add</button>`,
      'type-field="Kind"',
    );
    form.insertAdjacentHTML(
      'beforeend',
      '<button data-mv-action="add" data-mv-for="Items" data-mv-row-type="0">Add</button>',
    );
    await click(action(list, 'add'));
    await click(form.lastElementChild);
    expect(rowsOf(list).map((row) => [row.className, row.title])).to.eql([
      ['firm', 'A firm'],
      ['person', ''],
    ]);
    expect(post(form).filter((field) => field.includes('Kind'))).to.eql([
      'Items[0].Kind=firm',
      'Items[1].Kind=person',
    ]);
    expect(spoken(list)).to.equal('Row added at position 2 of 2.');
  });

  it('chooses by type-field', async () => {
    const rows = [
      { Kind: 'firm', Name: 'Acme', Vat: 'DE1' },
      { Kind: 'person', Name: 'Ann' },
    ];
    const { list } = await showList(templates, 'type-field="Kind"', (element) => (element.rows = rows));
    expect(rowsOf(list).map((row) => row.className)).to.eql(['firm', 'person']);
    expect(list.rows).to.eql(rows);
  });

  it('chooses by a selector function', async () => {
    const { form, list } = await showList(templates, 'type-field="Kind"', (element) =>
      Object.assign(element, {
        rows: [{ Name: 'Ann' }, { Name: 'Acme', Vat: 'DE1' }],
        selectRowType: (row) => ('Vat' in row ? 1 : 'person'),
      }),
    );
    expect(rowsOf(list).map((row) => row.className)).to.eql(['person', 'firm']);
    expect(post(form)).to.include('Items[1].Kind=firm');
  });

  it('posts the value that a template gives its type field, and knows rendered rows by it', async () => {
    const { form, list } = await showList(
      `<ul><li><input type="hidden" name="Items[0].Kind" value="App.Firm"></li></ul>
       <template data-mv-row-type="firm"><li><input type="hidden" name="Kind" value="App.Firm"></li></template>`,
      'type-field="Kind"',
    );
    list.addRow();
    expect(rowsOf(list).map((row) => row.dataset.mvRowType)).to.eql(['firm', 'firm']);
    expect(post(form)).to.include('Items[1].Kind=App.Firm');
  });

  it('shares templates by the id of a template or of another collection', async () => {
    const { form } = await show(`<mv-sortable-list name="A">${templates}</mv-sortable-list>
      <mv-sortable-list name="B" templates="A note"><ul></ul></mv-sortable-list>
      <template id="note" data-mv-row-type="note"><li><input name="Other[__prefix__].Text"></li></template>`);
    const borrower = form.querySelector('#B');
    borrower.addRow({ Vat: 'DE1' }, { rowType: 'firm' });
    borrower.addRow({ Text: 'Hi' }, { rowType: 'note' });
    expect(post(form).filter((field) => field.startsWith('B['))).to.eql([
      'B[0].Name=',
      'B[0].Vat=DE1',
      'B[1].Text=Hi',
    ]);
  });

  it('takes a template that has children instead of content, as React makes one, and a render function', async () => {
    const row = (name) => {
      const item = document.createElement('li');
      item.append(Object.assign(document.createElement('input'), { name }));
      return item;
    };
    const { form, list } = await showList('<ul></ul><template></template>', '', (element) =>
      element.querySelector('template').append(row('A')),
    );
    list.addRow({ A: 1 });
    list.renderRow = () => row('B');
    list.addRow({ B: 2 });
    expect(post(form).filter((field) => field.startsWith('Items['))).to.eql(['Items[0].A=1', 'Items[1].B=2']);
  });
});

describe('a template’s controls', () => {
  it('post several values, and a tick, as the back end reads them', async () => {
    const controls =
      '<select multiple name="m"><option>a</option><option>b</option></select><input type="checkbox" name="ok">';
    const expected = { php: ['[m][]=a', '[m][]=b', '[ok]=1'], aspnet: ['.m=a', '.m=b', '.ok=true'] };
    for (const [server, fields] of Object.entries(expected)) {
      const { form, list } = await showList(
        `<ul></ul><template><li>${controls}</li></template>`,
        `server="${server}"`,
      );
      list.addRow({ m: ['a', 'b'], ok: true });
      expect(post(form).slice(1, -1)).to.eql(fields.map((field) => `Items[0]${field}`));
    }
  });
});

describe('rows made from data', () => {
  it('have no type where a render function is all there is', async () => {
    const types = [];
    const renderRow = (_, rowType) => (types.push(rowType), document.createElement('li'));
    const { form } = await showList('<ul></ul>', 'type-field="Kind"', (list) =>
      Object.assign(list, { renderRow, rows: [{ Id: 1 }] }),
    );
    expect([types, post(form).slice(1, -1)]).to.eql([[undefined], ['Items[0].Id=1']]);
  });

  it('keep the names of radios in a nested list that has an order field', async () => {
    const parts = `<mv-sortable-list name="Parts" order-field="At"><ul></ul>
      <template><li><input type="radio" name="Size" value="S"></li></template></mv-sortable-list>`;
    const { form } = await showList(
      `<ul></ul><template><li>${parts}</li></template>`,
      '',
      (list) => (list.rows = [{ Id: 1, Parts: [{ Id: 2, Size: 'S' }] }]),
    );
    expect(post(form)).to.include.members(['Items[0].Parts[0].Size=S', 'Items[0].Parts[0].At=1']);
  });
});

describe('bindings', () => {
  const showBound = (content, ...rows) =>
    showList(`<ul></ul><template><li>${content}</li></template>`, '', (list) => (list.rows = rows));

  it('shows values as text, by path, and follows edits', async () => {
    const { list } = await showBound(
      '<b data-mv-field="Name"></b><i data-mv-field="Address.City"></i><input data-mv-field="Name">',
      { Name: '<img src=x>', Address: { City: 'Bonn' } },
    );
    expect([rowsOf(list)[0].textContent, list.querySelector('img')]).to.eql(['<img src=x>Bonn', null]);
    await type(textBoxOf(list), 'Ann');
    expect(rowsOf(list)[0].textContent).to.equal('AnnBonn');
  });

  it('shows text in an element that also holds the row’s hidden inputs', async () => {
    const { form, list } = await showList(
      '<ul></ul><template><li data-mv-field="Name">…</li></template>',
      '',
      (element) => (element.rows = [{ Id: 1, Name: 'Tea' }]),
    );
    expect([rowsOf(list)[0].textContent, post(form).slice(1, -1)]).to.eql([
      'Tea',
      ['Items[0].Id=1', 'Items[0].Name=Tea'],
    ]);
  });

  it('neither validates nor posts what data-mv-if hides', async () => {
    const { form, list } = await showBound(
      '<input type="checkbox" name="Gift" value="true"><p data-mv-if="Gift"><input name="Card" required></p><p data-mv-if="!Gift">Plain</p>',
      { Gift: false },
    );
    const hidden = () => [...list.querySelectorAll('p')].map((paragraph) => paragraph.hidden);
    expect([hidden(), form.checkValidity(), post(form).includes('Items[0].Card=')]).to.eql([
      [true, false],
      true,
      false,
    ]);
    await click(list.querySelector('[type=checkbox]'));
    expect([hidden(), form.checkValidity(), post(form).includes('Items[0].Card=')]).to.eql([
      [false, true],
      false,
      true,
    ]);
  });

  it('binds attributes, but no script URL, handler or srcdoc', async () => {
    const urls = ['/items/1?a=b', 'javascript:alert(1)', ' JaVa\nScript:alert(1)', 'data:text/html,x'];
    const { list } = await showBound(
      '<a data-mv-attr-href="Url" data-mv-attr-onclick="Url"></a><iframe data-mv-attr-srcdoc="Url"></iframe>',
      ...urls.map((Url) => ({ Url })),
    );
    expect([...list.querySelectorAll('a')].map((link) => link.getAttribute('href'))).to.eql([
      urls[0],
      null,
      null,
      null,
    ]);
    expect(list.querySelector('[onclick], [srcdoc]')).to.equal(null);
    expect(takeErrors()).to.have.length(2);
  });
});

describe('nested collections', () => {
  const spellings = {
    aspnet: [
      'Lines',
      (...steps) =>
        steps.reduce((name, step) => (/^(\d|__)/.test(step) ? `${name}[${step}]` : `${name}.${step}`)),
    ],
    php: ['lines', (first, ...steps) => first + steps.map((step) => `[${step}]`).join('')],
    rails: [
      'lines_attributes',
      (first, ...steps) =>
        first + steps.map((step) => `[${step === 'parts' ? 'parts_attributes' : step}]`).join(''),
    ],
    django: ['lines', (...steps) => steps.join('-')],
  };
  for (const [server, [outer, name]] of Object.entries(spellings)) {
    it(`${server}: full names with placeholders at both levels follow their outer row`, async () => {
      const partRow = (
        line,
        index,
        id = '',
      ) => `<li><input type="hidden" name="${name(outer, line, 'parts', index, 'id')}" value="${id}">
        <label for="p-${line}-${index}">Part</label><input id="p-${line}-${index}" name="${name(outer, line, 'parts', index, 'text')}" value="${id && `P${id}`}"></li>`;
      const line = (
        index,
        id = '',
      ) => `<li><input type="hidden" name="${name(outer, index, 'id')}" value="${id}">
        <mv-sortable-list name="${name(outer, index, 'parts')}"><ul>${id && partRow(index, '0', `${id}0`)}</ul><template>${partRow(index, '__prefix__')}</template></mv-sortable-list></li>`;
      const { form, list } = await show(
        `<mv-sortable-list name="${outer}"><ul>${line('0', '1')}${line('1', '2')}</ul><template>${line('__prefix__')}</template></mv-sortable-list>`,
        { server },
      );

      const partsOf = (row) => row.querySelector('mv-sortable-list');
      partsOf(list.addRow()).addRow({ text: 'X' });
      list.moveRow(1, 0);
      partsOf(rowsOf(list)[0]).addRow({ text: 'Y' });
      const [second, first] = server === 'django' ? ['1', '0'] : ['0', '1'];
      expect(post(form).filter((field) => field.includes('text'))).to.eql([
        `${name(outer, second, 'parts', '0', 'text')}=P20`,
        `${name(outer, second, 'parts', '1', 'text')}=Y`,
        `${name(outer, first, 'parts', '0', 'text')}=P10`,
        `${name(outer, '2', 'parts', '0', 'text')}=X`,
      ]);
      expect(list.changes.updated.find(({ id }) => id === '2').parts.map(({ text }) => text)).to.eql([
        'P20',
        'Y',
      ]);
      for (const label of list.querySelectorAll('label')) {
        expect(label.control).to.equal(label.nextElementSibling);
      }
      expect(new Set([...form.querySelectorAll('[id]')].map(({ id }) => id)).size).to.equal(
        form.querySelectorAll('[id]').length,
      );
    });
  }

  it('nests 40 levels deep', async () => {
    const chain = (depth) => (depth ? [{ Name: `L${depth}`, Sub: chain(depth - 1) }] : []);
    const { form, list } = await showList(
      '<ul></ul><template id="level"><li><input name="Name"><mv-sortable-list name="Sub" templates="level"><ul></ul></mv-sortable-list></li></template>',
      '',
      (element) => (element.rows = chain(40)),
    );
    list.addRow({ Name: 'First' }, { index: 0 });
    expect(post(form)).to.include(`Items[1]${'.Sub[0]'.repeat(39)}.Name=L1`);
  });

  it('posts the outer row under post="changes" only once something inside it changes', async () => {
    const extra = (nameOf, index) =>
      `<mv-sortable-list name="Tags"><ul>${index === undefined ? '' : `<li><input type="search" name="${nameOf('Tags[0]')}" value="a"></li>`}</ul></mv-sortable-list>`;
    const { form, list } = await show(lines({ attributes: 'post="changes"', extra }));
    expect(post(form)).to.eql(['LinesPost=changes', 'LinesCount=0']);
    await type(rowsOf(list)[2].querySelector('[type=search]'), 'b');
    expect(post(form).slice(1, -1)).to.eql(
      ['Id=9', 'Name=Oil', 'TagsPost=all', 'Tags[0]=b', 'TagsCount=1'].map((field) => `Lines[0].${field}`),
    );
  });

  it('posts a row that moves to another Rails association without its id', async () => {
    const item = (list) =>
      `<mv-sortable-list name="o[${list}]" group="g"><ul>${list === 'a' ? '<li><input type="hidden" name="o[a_attributes][0][id]" value="7"><input name="o[a_attributes][0][name]" value="Tea"></li>' : ''}</ul></mv-sortable-list>`;
    const { form, list } = await show(item('a') + item('b'), { server: 'rails' });
    form.lastElementChild.moveRow(rowsOf(list)[0], 0);
    expect(post(form)).to.eql([
      'o[a_attributes][0][id]=7',
      'o[a_attributes][0][_destroy]=1',
      'o[b_attributes][0][name]=Tea',
    ]);
    list.undo();
    expect(post(form)).to.eql(['o[a_attributes][0][id]=7', 'o[a_attributes][0][name]=Tea']);
  });
});

describe('messages', () => {
  it('come from the element, then the nearest lang with its plurals, then English', async () => {
    registerMessages('pl', {
      tooFewRows: { one: '{count} wiersz', few: '{count} wiersze', other: '{count} wierszy' },
    });
    const { list } = await show(`<div lang="pl_PL">${lines({ attributes: 'min="3"' })}</div>`);
    await click(action(list, 'delete'));
    expect(spoken(list)).to.equal('3 wiersze');
    list.messages = { added: 'Dodano {position}/{total}' };
    await settle();
    list.addRow();
    expect([spoken(list), shown(list).length]).to.eql(['Dodano 4/4', 4]);
    list.undo();
    expect(spoken(list)).to.equal('Undone.');
  });
});

it('a new row points the references of custom elements, selector lists and SVG at its own ids', async () => {
  const extra = (_, index) =>
    index === undefined
      ? `<input type="hidden" id="body"><div id="bar"></div><x-editor input="body" toolbar="bar" label="body"></x-editor>
        <a target="body" data-include="#body, #bar .tool, #elsewhere"></a><svg><path fill="url(#bar)"></path></svg>`
      : '';
  const row = (await show(lines({ extra }))).list.addRow();
  const [body, bar] = Array.from(row.querySelectorAll('[type=hidden][id], div'), ({ id }) => id);
  const values = [...row.querySelectorAll('x-editor, a, path')].flatMap(({ attributes }) =>
    Array.from(attributes, ({ value }) => value),
  );
  expect(values).to.eql([body, bar, 'body', 'body', `#${body}, #${bar} .tool, #elsewhere`, `url(#${bar})`]);
  expect(body).to.not.equal('body');
});
