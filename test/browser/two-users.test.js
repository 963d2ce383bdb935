// Two users edit the same data over a network that loses, delays and repeats. MODES_SEED and MODES_RUNS choose the runs.
import { expect } from 'chai';
import { orderDefinition } from '../support/order.js';
import { dialog, dialogButton, inputsOf, startServer, textOf } from './support/crud.js';
import { field } from './support/forms.js';
import { FATES, unreliableNetwork } from './support/network.js';
import { action, part, rowsOf, settle, show, until } from './support/page.js';
import { seeded, seeds } from './support/random.js';

const STEPS = 60;

function enter(input, text) {
  input.focus();
  input.value = text;
  for (const type of ['input', 'change']) input.dispatchEvent(new Event(type, { bubbles: true }));
  input.blur();
}

/** Every value that is entered is a number of its own, so it can be followed wherever it goes. */
const valuesIn = (text) => text.match(/\b7\d\d\b/g) ?? [];

/** An order's form, and an immediate grid. `names` tell the stored rows apart, and are never edited. */
const screens = {
  'an order with lines': {
    resource: 'orders',
    markup: ({ src }) => `<mv-form src="${src}/1" schema='${JSON.stringify(orderDefinition)}'></mv-form>`,
    async stored(server) {
      const { address, lines } = await server.row(1);
      return [address.city, address.postCode, ...lines.map(({ product, quantity }) => [product, quantity])];
    },
    isReady: (form) => field(form, 'City'),
    step(form, random, next) {
      const grid = form.querySelector('mv-grid');
      const row = random.pick(rowsOf(grid));
      const kind = random.pick(row ? ['field', 'cell', 'cell', 'add', 'delete', 'move'] : ['add']);
      if (kind === 'field') enter(field(form, random.pick(['City', 'Post code'])), next());
      else if (kind === 'cell') enter(inputsOf(row).at(-1), next());
      else if (kind === 'delete') action(row, 'delete').click();
      else if (kind === 'move') grid.moveRow(row, 0);
      else {
        action(grid, 'add').click();
        for (const input of inputsOf(rowsOf(grid).at(-1))) enter(input, next());
      }
      return kind;
    },
    save: (form) => form.save(),
    isSaved: (form) => !form.hasChanged && !part(form, 'alert'),
  },
  'the rows of a grid': {
    resource: 'products',
    markup: ({ src }) => `<mv-grid mode="immediate" src="${src}"><table><thead><tr>
      <th data-mv-field="name">Name</th><th data-mv-field="price" data-mv-type="decimal">Price</th>
      <th data-mv-field="notes">Notes</th></tr></thead></table></mv-grid>`,
    stored: async (server) => (await server.rows()).map(({ name, price, notes }) => [name, price, notes]),
    isReady: (grid) => rowsOf(grid).length > 0,
    step(grid, random, next) {
      const kind = random.pick(['cell', 'cell', 'cell', 'add', 'reload']);
      const open = () => rowsOf(grid).filter((row) => action(row, 'save'));
      const before = open();
      if (kind === 'reload') grid.reload();
      else if (kind === 'add') {
        action(grid, 'add').click();
        for (const input of inputsOf(open().find((row) => !before.includes(row)))) enter(input, next());
      } else {
        action(random.pick(rowsOf(grid).filter((row) => !textOf(row).startsWith('Oil'))), 'edit')?.click();
        enter(random.pick(inputsOf(random.pick(open())).slice(1)), next());
      }
      return kind;
    },
    async save(grid) {
      const row = rowsOf(grid).find((each) => action(each, 'save'));
      if (row) action(row, 'save').click();
      while (row?.isConnected && row.ariaBusy) await settle(5);
    },
    isSaved: (grid) => !grid.dirty,
  },
};

async function play(screen, seed, log) {
  const random = seeded(seed);
  const server = startServer(screen.resource);
  const { form: page } = await show(`<div>${screen.markup(server)}</div>`.repeat(2));
  const users = [...page.children].map(({ firstElementChild: host }, name) => {
    host.addEventListener('mv-request', ({ headers }) => headers.set('x-user', name));
    // `wanted` are the values that the user has entered, and has not given up.
    return { host, name, seen: new Set(), own: new Set(), wanted: new Set(), saving: undefined };
  });
  await until(() => users.every(({ host }) => screen.isReady(host)) && customElements.get('mv-text-box'));
  const shown = ({ host }) =>
    valuesIn([host.innerText, ...inputsOf(host).map(({ value }) => value)].join(' '));
  const look = (user) => shown(user).forEach((value) => user.seen.add(value));

  const [faults, everStored] = [[], new Set()];
  let isReliable = false;
  const fateOf = (name) => {
    const fate = isReliable || random.oneIn(3) ? FATES[0] : random.pick(FATES);
    log.push(`  a write of ${name}: ${fate}`);
    return fate;
  };
  const network = unreliableNetwork(fateOf, async (name, send) => {
    const user = users[name];
    const before = valuesIn(JSON.stringify(await screen.stored(server)));
    const reply = await send();
    const stored = await screen.stored(server);
    const after = valuesIn(JSON.stringify(stored));
    log.push(`  ${reply.status} for ${name}: ${JSON.stringify(stored)}`);
    for (const value of before.filter((each) => !after.includes(each) && !user.seen.has(each))) {
      faults.push(`${name} has overwritten ${value} unseen`);
    }
    for (const value of after.filter((each) => !before.includes(each))) {
      if (!user.own.has(value) && !user.chosen?.includes(value)) {
        faults.push(`${name} has brought back ${value}`);
      }
      everStored.add(value);
    }
    const twice = after.find((value, index) => after.indexOf(value) < index);
    if (twice) faults.push(`${twice} is stored twice`);
    return reply;
  });

  /** Answers any question, until the user's save has ended or waits for a late reply. */
  async function follow(user) {
    while (user.saving && !network.isWaiting(String(user.name))) {
      await settle(5);
      const asked = dialog();
      for (const question of asked?.querySelectorAll('fieldset') ?? []) {
        const [mine, theirs] = question.querySelectorAll('label');
        const takesMine = random.oneIn(2);
        log.push(`  ${user.name} is asked "${textOf(question)}", and keeps ${takesMine ? 'mine' : 'theirs'}`);
        (takesMine ? mine : theirs).click();
        for (const value of valuesIn(textOf(question))) user.seen.add(value);
        if (takesMine) user.chosen = [...(user.chosen ?? []), ...valuesIn(textOf(mine))];
        else for (const value of valuesIn(textOf(mine))) user.wanted.delete(value);
      }
      if (asked) dialogButton('save').click();
    }
  }
  async function save(user) {
    log.push(`${user.name} saves`);
    user.saving ??= screen.save(user.host).then(() => (user.saving = undefined));
    await follow(user);
  }
  async function release() {
    log.push('something late arrives');
    await network.release();
    for (const user of users) await follow(user);
  }

  let last = 700;
  try {
    for (let step = 0; step < STEPS && faults.length === 0; step++) {
      const user = random.pick(users);
      users.forEach(look);
      if (network.hasLate && random.oneIn(4)) await release();
      else if (random.oneIn(2)) await save(user);
      else {
        await until(() => !user.host.querySelector('tbody[aria-busy]'));
        look(user);
        const [before, entered] = [shown(user), []];
        const kind = screen.step(user.host, random, () => entered[entered.push(String(++last)) - 1]);
        log.push(`${user.name}: ${kind} ${entered.join(' ')}`);
        for (const value of entered) for (const set of [user.own, user.wanted, user.seen]) set.add(value);
        if (kind !== 'reload') {
          for (const value of before) if (!shown(user).includes(value)) user.wanted.delete(value);
        }
      }
    }
    isReliable = true;
    while (network.hasLate) await release();
    for (const user of users) {
      for (let tries = 0; tries < STEPS && !screen.isSaved(user.host); tries++) {
        look(user);
        await save(user);
      }
      const lost = [...user.wanted].filter((value) => !everStored.has(value));
      expect({ faults, lost, isSaved: screen.isSaved(user.host) }).to.eql({
        faults: [],
        lost: [],
        isSaved: true,
      });
    }
    expect(everStored.size, 'values that were stored').to.be.above(5);
  } finally {
    network.stop();
  }
}

for (const seed of seeds) {
  describe(`two users on a bad network, with seed ${seed},`, () => {
    for (const [name, screen] of Object.entries(screens)) {
      it(`lose no update in ${name}, and store nothing that nobody wanted`, async () => {
        const log = [];
        await play(screen, seed, log).catch((error) => {
          error.message += `\n\nRepeat this with MODES_SEED=${seed}. The steps so far:\n${log.join('\n')}`;
          throw error;
        });
      });
    }
  });
}
