import { formControlContract } from './support/contract.js';
import { lines, spellings } from './support/markup.js';
import { action, rowsOf, shown, textBoxOf, until } from './support/page.js';
import { click, type } from './support/user.js';

const behaviour = {
  shows: shown,
  // A list is disabled by a fieldset.
  disabled: null,
  textBox: textBoxOf,
  chooseSlowly: null,
  invalidate: (list) => type(textBoxOf(list), ''),
  async change(list) {
    await click(action(rowsOf(list)[0], 'delete'));
    await click(action(list, 'add'));
    await type(document.activeElement, 'Rye');
    await click(action(rowsOf(list)[1], 'move-up'));
    await type(textBoxOf(list), `${textBoxOf(list).value}!`);
  },
};

async function openMovePad(list) {
  await click(list.querySelector('[data-mv-grip]'), {
    x: list.querySelector('[data-mv-handle]') ? 0.5 : 0.95,
  });
  await until(() => list.querySelector(':popover-open'));
}

const names = ['Tea', 'Jam', 'Oil', 'Salt'];
const variants = [
  ...Object.keys(spellings).map((server) => ['mv-grid', server, 'warn-unsaved row-dragging']),
  ['mv-grid', 'aspnet', 'post="changes" order-field="Position"'],
  ['mv-grid', 'django', 'post="changes"'],
  ['mv-sortable-list', 'aspnet', ''],
  ['mv-sortable-list', 'rails', 'order-field="position"'],
];

for (const [tag, server, own] of variants) {
  const markup = (attributes) => lines({ tag, server, names, attributes: `${own} ${attributes}` });
  const open = tag === 'mv-sortable-list' || own.includes('row-dragging') ? openMovePad : null;
  formControlContract(`<${tag} server="${server}" ${own}>`, { tag, markup, open, ...behaviour });
}
