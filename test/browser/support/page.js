// A page to test in, and what its form would post.
import { config, expect } from 'chai';
import { translate } from '../../../src/dom/messages/messages.ts';
import '../../../src/define/index.ts';

config.truncateThreshold = 0;

const stage = document.body.appendChild(document.createElement('main'));
// A Tab from the last control would leave the page, and Firefox would not give it the focus again.
document.body.append(Object.assign(document.createElement('button'), { textContent: 'End' }));
const consoleError = console.error;
let errors = [];

beforeEach(() => {
  errors = [];
  console.error = (message) => errors.push(String(message));
});

afterEach(function () {
  // The runner would try to send a failure's elements to the server, and never finish.
  if (this.currentTest.err) this.currentTest.err.actual = this.currentTest.err.expected = undefined;
  console.error = consoleError;
  stage.replaceChildren();
  expect(errors, 'console errors that the test did not expect').to.eql([]);
});

/** The console errors since the last call. */
export const takeErrors = () => errors.splice(0);

export const settle = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Shows `markup` in a form, and returns the form and its first collection. `form.submits` counts the submits let through. */
export async function show(markup, { server, prepare } = {}) {
  stage.innerHTML = `<form method="post" lang="en" ${server ? `data-mv-server="${server}"` : ''}>${markup}</form>`;
  const form = stage.firstElementChild;
  const list = form.querySelector('mv-grid, mv-sortable-list');
  form.submits = 0;
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    form.submits++;
  });
  prepare?.(list, form);
  await settle();
  return { form, list };
}

/** The post as `name=value` texts, in order. */
export const post = (form) =>
  [...new FormData(form)].map(([name, value]) => `${name}=${value.name ?? value}`);

export function rowsOf(list) {
  const isOwn = (row) => row.parentElement.closest('mv-grid, mv-sortable-list') === list;
  return [...list.querySelectorAll('[data-mv-row]')].filter(isOwn);
}

export const textBoxOf = (row) => row.querySelector('input:not([type]), input[type=text]');

/** The first text box of each row, as shown. */
export const shown = (list) => rowsOf(list).map((row) => textBoxOf(row).value);

export const action = (scope, name) => scope.querySelector(`[data-mv-action="${name}"]`);

export const spoken = (list) => list.querySelector(':scope > mv-chrome [role=status]').textContent.trim();

export const part = (list, name) => list.querySelector(`[data-mv-part=${name}]`);

/** The input or select that the user sees in a tag. */
export const inputOf = (scope) => scope.querySelector('input:not([type=hidden]), select');

/** The message that the input is described by, as a screen reader would find it. */
export function messageOf(scope) {
  const ids = inputOf(scope).getAttribute('aria-describedby')?.split(' ') ?? [];
  return ids.map((id) => document.getElementById(id)).find((each) => each.dataset.mvPart === 'message')
    ?.textContent;
}

export async function until(condition) {
  for (let waited = 0; waited < 5000 && !condition(); waited += 10) await settle(10);
  expect(!!condition(), String(condition)).to.equal(true);
}

export async function violationsIn(scope) {
  const { violations } = await (await import('./axe.js')).default.run(scope);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

/** For tests of its messages, which are English until it has loaded. */
export function loadLanguage(lang) {
  return until(() => translate(Object.assign(document.createElement('p'), { lang }), {}, 'yes') !== 'yes');
}
