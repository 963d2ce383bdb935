// A form, and what the user sees of it.
import { textOf } from './crud.js';
import { settle, show } from './page.js';

export async function showForm(properties, { attributes = '', content = '', after = '', ...options } = {}) {
  const { form: page } = await show(`<mv-form ${attributes}>${content}</mv-form>${after}`, {
    ...options,
    prepare: (_, around) => Object.assign(around.firstElementChild, properties),
  });
  const form = page.firstElementChild;
  await form.updateComplete;
  await settle();
  return { page, form };
}

/** The control with that label. */
export const field = (scope, label) =>
  [...scope.querySelectorAll('label')].find((each) => textOf(each) === label)?.control;

export const labels = (scope) =>
  [...scope.querySelectorAll('[data-mv-part=label], dt')]
    .filter((each) => each.checkVisibility())
    .map(textOf);

export const problems = (scope) => [...scope.querySelectorAll('[data-mv-part=summary] li')].map(textOf);

export const buttonOf = (scope, text) =>
  [...scope.querySelectorAll('button, summary')].find((each) => textOf(each) === text);
