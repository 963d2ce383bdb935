// Prints the size of each entry beside its budget, and where the bytes of the largest ones go.
import { kib, table } from './report.js';
import { budgets, measure, sharesOf } from './sizes.js';

const sizes = new Map();
for (const entry of Object.keys(budgets)) sizes.set(entry, await measure(entry));
table(
  ['gzipped', 'at once', 'budget', 'in all'],
  ...Array.from(sizes, ([entry, { atOnce, inAll }]) => [
    entry,
    kib(atOnce),
    `${budgets[entry]} KiB`,
    inAll ? kib(inAll) : '',
  ]),
);

/** A module belongs to the first part whose pattern matches its path. */
const PARTS = {
  Lit: /node_modules/,
  'numbers, dates and paths': /lib\/values\//,
  'the store and undo': /lib\/store\//,
  'posting, and the back ends': /server-adapters|rows\/posting|data-post/,
  'saving row by row': /saving|grid\/editing|row-work/,
  'hydrating, editing and dragging': /rows\/(editing|dragging)|row-check|lib\/model\//,
  'reading and writing controls': /dom\/controls|rendered-row|row-scan|read-controls|cell-errors|inputs\//,
  'queries, the pager and HTTP': /lib\/query\/|querying|dom\/http/,
  'virtual scrolling and column widths': /scrolling|track/,
  'columns, lookups, toolbars and buttons': /rows\/columns|lookups|components\/grid\//,
  templates: /rows\/templates/,
  messages: /dom\/messages/,
  'the element, and placing its rows': /./,
};
const large = ['define/sortable-list', 'defineGrid(querying, scrolling)', 'define/grid'];
const shares = large.map((entry) => sharesOf(sizes.get(entry), PARTS));
table(
  ['part', ...large],
  ...Object.keys(PARTS).map((part) => [part, ...shares.map((each) => kib(each[part] ?? 0))]),
);
