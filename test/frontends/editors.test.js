// Rich text editors in rows. Trix is a custom element that names its input by id, and TinyMCE edits in an iframe.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Router } from 'express';
import { dragAbove, openPage } from '../e2e/support/browser.js';
import { pageOf, postOf, serve } from './support/site.js';

const editors = {
  Trix: {
    head: `<link rel="stylesheet" href="/node_modules/trix/dist/trix.css">
      <script src="/node_modules/trix/dist/trix.umd.min.js"></script>`,
    field: (name, id, text) =>
      `<input type="hidden" id="${id}" name="${name}" value="${text && `<div>${text}</div>`}"><trix-editor input="${id}"></trix-editor>`,
    ready: 'trix-editor[connected]',
    posted: (text) => `<div>${text}</div>`,
    shown: (row) => row.querySelector('trix-editor').textContent,
  },
  TinyMCE: {
    head: `<script src="/node_modules/tinymce/tinymce.min.js"></script>
      <script type="module">
        import '/node_modules/mv-controls/dist/mv-controls.js';
        mvcct.onRowReady((row) => {
          const target = row.querySelector('textarea');
          const setup = (editor) => {
            editor.on('init', () => editor.iframeElement.classList.add('ready'));
            editor.on('input change', () => {
              editor.save();
              target.dispatchEvent(new Event('input', { bubbles: true }));
            });
          };
          tinymce.init({ target, setup, license_key: 'gpl', height: 130, menubar: false, toolbar: false, statusbar: false });
        });
      </script>`,
    field: (name, id, text) => `<textarea id="${id}" name="${name}">${text && `<p>${text}</p>`}</textarea>`,
    ready: 'iframe.ready',
    posted: (text) => `<p>${text}</p>`,
    shown: (row) => row.querySelector('iframe').contentDocument.body.textContent,
  },
};

for (const [name, { head, field, ready, posted, shown }] of Object.entries(editors)) {
  const rowOf = (content) => `<li><span data-mv-handle>Move</span>${content}</li>`;
  const rows = ['One', 'Two'].map((text, index) =>
    rowOf(
      `<input type="hidden" name="notes[${index}][id]" value="${index + 1}">${field(`notes[${index}][body]`, `body${index}`, text)}`,
    ),
  );
  const body = `<form method="post" data-mv-server="express"><mv-sortable-list name="notes">
    <ul>${rows.join('')}</ul><template>${rowOf(field('body', 'body', ''))}</template>
    <button type="button" data-mv-action="add">Add</button></mv-sortable-list></form>`;
  const script = '<script type="module" src="/node_modules/mv-controls/dist/mv-controls.js"></script>';
  const row = (position) => `[data-mv-row]:nth-child(${position})`;

  async function open(context) {
    const routes = Router().get('/', (_, response) => response.send(pageOf(head + script, body)));
    const page = await openPage(context, await serve(context, routes));
    for (const position of [1, 2]) await page.waitForSelector(`${row(position)} ${ready}`);
    return {
      page,
      async append(position, text) {
        await (await page.waitForSelector(`${row(position)} ${ready}`)).click();
        await page.keyboard.press('End');
        await page.keyboard.type(text);
        // Trix takes in a key, and writes its input, in a later frame.
        await page.waitForFunction(
          (element, typed) =>
            [...element.querySelectorAll('[name]')].some(({ value }) => value?.includes(typed)) ||
            !element.querySelector('trix-editor'),
          {},
          await page.$(row(position)),
          text,
        );
      },
      async expect(texts) {
        const bodies = (await postOf(page)).filter((entry) => entry.includes('[body]'));
        assert.deepEqual(
          bodies,
          texts.map((text, index) => `notes[${index}][body]=${posted(text)}`),
        );
        const elements = await page.$$('[data-mv-row]');
        assert.deepEqual(await Promise.all(elements.map((each) => each.evaluate(shown))), texts);
      },
    };
  }

  describe(name, () => {
    test('each added row has an editor of its own, whose text is posted', async (context) => {
      const { page, append, expect } = await open(context);
      for (const [position, text] of [
        [3, 'Three'],
        [4, 'Four'],
      ]) {
        await page.click('[data-mv-action=add]');
        await append(position, text);
      }
      await expect(['One', 'Two', 'Three', 'Four']);
    });

    test('a rendered and an added row keep their text when dragged, and can still be edited', async (context) => {
      const { page, append, expect } = await open(context);
      await page.click('[data-mv-action=add]');
      await append(3, 'Three');
      await append(2, 'A');
      for (let time = 0; time < 2; time++) {
        await dragAbove(page, `${row(3)} [data-mv-handle]`, row(1));
        await page.waitForFunction(
          () =>
            ![...document.querySelectorAll('li')].some(
              (each) => each.animated || each.matches('[data-mv-preview]'),
            ),
        );
      }
      await expect(['TwoA', 'Three', 'One']);
      await append(1, 'B');
      await append(2, 'C');
      await expect(['TwoAB', 'ThreeC', 'One']);
    });
  });
}
