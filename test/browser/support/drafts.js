// A form that keeps a draft. Showing it again stands for a reload: the old form is gone, and storage stays.
import { expect } from 'chai';
import { startPageFeatures } from '../../../src/components/rows/page-features.ts';
import { clearDrafts } from '../../../src/index.ts';
import { dialog, dialogButton, textOf } from './crud.js';
import { action, part, settle, until } from './page.js';
import { click } from './user.js';

const stage = document.querySelector('main');
let count = 0;

/** Test files run side by side, and share their storage. */
const prefix = `${crypto.randomUUID()}/`;
export const draftName = () => `${prefix}${count}`;

export function useDrafts() {
  beforeEach(() => count++);
  after(() => clearDrafts(prefix));
}

export const draftKeys = () => Object.keys(localStorage).filter((key) => key.includes(`${draftName()}\n`));
export const storedText = () =>
  draftKeys()
    .map((key) => localStorage[key])
    .join();

/** `tag` gets `data-mv-draft`. `prepare` is given the outermost list or `<mv-form>`. */
export async function showDrafted(markup, { attributes = '', prepare, tag = 'form', beside = false } = {}) {
  if (!beside) stage.replaceChildren();
  await settle();
  stage.insertAdjacentHTML(
    'beforeend',
    `<${tag} lang="en" data-mv-draft="${draftName()}" ${attributes}>${markup}</${tag}>`,
  );
  const form = stage.lastElementChild;
  const list = tag === 'form' ? form.querySelector('mv-form, mv-grid, mv-sortable-list') : form;
  form.addEventListener('submit', (event) => event.preventDefault());
  prepare?.(list, form);
  await startPageFeatures(document, [document]);
  await list?.updateComplete;
  await until(() => part(form, 'draft'));
  await settle();
  return { form, list };
}

export const noticeOf = (form) => textOf(part(form, 'draft').querySelector('[role=status]'));

/** Waits until the draft holds `text`. */
export const kept = (text) => until(() => storedText().includes(text));

/** Presses Restore. `answers` has the side to choose for each question, by the text of the question. */
export async function restore(form, answers = {}) {
  await until(() => action(form, 'restore-draft')?.checkVisibility());
  await click(action(form, 'restore-draft'));
  if (Object.keys(answers).length > 0) {
    await until(dialog);
    const questions = [...dialog().querySelectorAll('fieldset')];
    expect(questions.map(textOf)).to.have.members(Object.keys(answers));
    for (const question of questions) {
      await click(question.querySelector(`[value=${answers[textOf(question)]}]`));
    }
    await click(dialogButton('save'));
  }
  await until(() => /restored/.test(noticeOf(form)));
}
