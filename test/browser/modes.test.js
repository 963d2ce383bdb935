// The same random steps in four modes, each compared with a model after every step.
// MODES_SEED=7 repeats one run. MODES_RUNS=50 makes that many, from that seed on.
import { expect } from 'chai';
import { compare } from './support/model/compare.js';
import { Model } from './support/model/model.js';
import { sequenceOf, steps } from './support/model/steps.js';
import { tableFor } from './support/model/tables.js';
import { allModes, IMMEDIATE, renderedRows, showMode, VIRTUAL } from './support/modes.js';
import { seeded, seeds } from './support/random.js';
import { press } from './support/user.js';

async function play(mode, seed, log) {
  const random = seeded(seed);
  const table = tableFor(seed, random, mode !== IMMEDIATE);
  const { post, orderField } = table;
  const attributes = `${post ? `post="${post}"` : ''} ${orderField ? `order-field="${orderField}"` : ''}`;
  const model = new Model(table, mode === IMMEDIATE);
  const run = {
    ...(await showMode(mode, { ...table, attributes })),
    mode,
    model,
    say: (text) => log.push(text),
  };
  const { form, grid } = run;
  await compare(run);
  if (mode === VIRTUAL) expect(renderedRows(grid).size, 'rendered rows').to.be.below(table.rows.length);

  for (const [index, name] of sequenceOf(random).entries()) {
    const { length } = log;
    // Each step has its own choices, so that one which a mode skips does not change the others.
    await steps[name]({ ...run, number: index + 1, random: seeded(random.below(2 ** 30)) });
    if (log.length > length) await compare(run);
    if (mode === IMMEDIATE && !model.isValid) {
      // An undo cancels the rows that were left open.
      await steps.undo(run);
      model.forgetRedo();
      await compare(run);
    }
  }

  if (mode === IMMEDIATE) return;
  run.say('submit');
  form.lastElementChild.focus();
  await press('Enter');
  expect(form.submits, 'submits').to.equal(Number(model.isValid));
}

for (const seed of seeds) {
  describe(`the random steps of seed ${seed}`, () => {
    for (const mode of allModes) {
      it(`agree with the model in ${mode}`, async () => {
        const log = [];
        try {
          await play(mode, seed, log);
        } catch (error) {
          const done = log.map((text, index) => `${index + 1}. ${text}`).join('\n') || 'none';
          error.message += `\n\nRepeat this with MODES_SEED=${seed}. The steps so far:\n${done}`;
          throw error;
        }
      });
    }
  });
}
