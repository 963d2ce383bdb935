// Two users save one order, whose form has `data-mv-draft` and a version.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { control, markingNew, openOrder } from './order.js';

const told = (page, text) => page.waitForSelector(`[data-mv-part=draft] ::-p-text(${text})`);

export function runConflictScenario(example) {
  async function openTwice(context, options) {
    const mine = await openOrder(context, example, options);
    const theirs = await openOrder(context, example);
    await theirs.page.goto(mine.page.url());
    await theirs.page.waitForSelector(control(1, 'delete'));
    await mine.page.waitForSelector('[data-mv-drafts]');
    return [mine, theirs];
  }

  for (const [post, notes] of [
    ['all', 1],
    ['changes', 60],
  ]) {
    test(`a second user’s post of ${post} is refused, merged onto the first one’s, and then saved`, async (context) => {
      const [mine, theirs] = await openTwice(context, { notes });
      await theirs.type(2, 'price', '9.5');
      await theirs.add('Note', 'Theirs');
      const withTheirs = await theirs.save();

      await mine.click(1, 'delete');
      await mine.type(1, 'name', 'Honey');
      await mine.click(1, 'gift');
      await mine.click(1, 'addPart');
      await mine.page.keyboard.type('Lid');
      await mine.add('Note', 'Mine');
      assert.deepEqual(await mine.save([409]), withTheirs);
      await told(mine.page, 'Someone else saved this first');

      const [, jam, ...rest] = withTheirs;
      assert.equal(jam.price, 9.5);
      assert.deepEqual(markingNew(await mine.save([200]), withTheirs), [
        { ...jam, name: 'Honey', gift: false, parts: ['Tin', 'Label', 'Lid'] },
        ...rest,
        { id: 'new', kind: 'Note', text: 'Mine' },
      ]);
      await mine.page.waitForFunction(() => localStorage.length === 0);
    });
  }

  test('after a rejected post, a user chooses between two names, and keeps a row that the other has deleted', async (context) => {
    const [mine, theirs] = await openTwice(context);
    const [tea, jam, note] = mine.before;
    await mine.type(1, 'name', 'Caviar');
    await mine.type(2, 'price', '7.25');
    assert.deepEqual(await mine.save(), mine.before);
    await mine.page.waitForSelector('[data-mv-drafts]');
    await mine.type(1, 'name', 'Roe');

    await theirs.type(1, 'name', 'Chai');
    await theirs.click(2, 'delete');
    await theirs.save();
    await mine.save([409]);
    await mine.page.waitForSelector('[data-mv-part=versions]', { visible: true });
    const questions = await mine.page.$$eval('[data-mv-part=versions]', (all) =>
      all.map(({ textContent }) => textContent.replace(/\s+/g, ' ')),
    );
    assert.equal(questions.length, 2);
    assert.match(questions[0], /Yours Roe Theirs Chai/);
    assert.match(questions[1], /Yours .*Jam.*7\.25.* Theirs \(deleted\)/);
    await mine.page.click('[data-mv-part=versions] [value=theirs]');
    await mine.page.keyboard.press('Enter');
    await told(mine.page, 'merged with theirs');
    assert.deepEqual(markingNew(await mine.save([200]), [tea, note]), [
      { ...tea, name: 'Chai' },
      note,
      { ...jam, id: 'new', price: 7.25 },
    ]);
  });
}
