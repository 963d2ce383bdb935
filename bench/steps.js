// The benchmark's side in the page. Each grid is a module that exports `mount`, which returns:
// `sort(field)`, `filter(field, text)`, `clear()`, `scroller()`, and `firstId()`, the text of the top row's first cell.

const SYLLABLES = 'ka lo mi ne ru sa té vo zu Är bra che dö El fi gua Ös pri'.split(' ');
const NEEDLE = 'kalo';
const FRAME = 1000 / 60;

const rest = (milliseconds = 500) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const animationFrame = () => new Promise(requestAnimationFrame);
/** A message that is posted in a frame's callback arrives once that frame has been painted. */
const painted = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

function makeRows(length, fields) {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const word = (size) => Array.from({ length: size }, () => SYLLABLES[random(SYLLABLES.length)]).join('');
  const valueOf = ({ field, isNumber }, index) =>
    field === 'id' ? index + 1 : isNumber ? random(100_000_000) / 100 : word(field === 'name' ? 6 : 3);
  // As rows come from a server: flat strings, in objects of one shape.
  return Array.from({ length }, (_, index) =>
    JSON.parse(JSON.stringify(Object.fromEntries(fields.map((each) => [each.field, valueOf(each, index)])))),
  );
}

export async function prepare(name, length, width) {
  const { mount } = await import(`/build/${name}/grid.js`);
  const fields = Array.from({ length: width }, (_, index) => ({
    field: ['id', 'name', 'price'][index] ?? `field${index}`,
    isNumber: index % 2 === 0,
  }));
  const rows = makeRows(length, fields);
  const { compare } = new Intl.Collator('en');
  const least = (order) => rows.reduce((best, row) => (order(row, best) < 0 ? row : best)).id;
  const first = {
    number: least((a, b) => a.price - b.price),
    text: least((a, b) => compare(a.name, b.name)),
    filter: rows.find((row) => row.name.toLowerCase().includes(NEEDLE)).id,
  };
  const keyTimes = [];
  let grid;

  /** From just after a frame, until the first one that is painted with the right row on top. */
  async function time(act, id) {
    await animationFrame().then(painted);
    const start = performance.now();
    let [last, longest] = [start, 0];
    act();
    for (let isRight = false; !isRight;) {
      await animationFrame();
      isRight = grid?.firstId()?.replace(/\D/g, '') === String(id);
      await painted();
      longest = Math.max(longest, -last + (last = performance.now()));
      if (last - start > 20_000) throw new Error(`${name} shows ${grid?.firstId()} and not ${id}.`);
    }
    return { time: last - start, longest };
  }

  async function query(act, id) {
    await rest();
    const result = await time(act, id);
    await rest();
    await time(() => grid.clear(), 1);
    return result;
  }

  return {
    rest,
    frame: () => animationFrame().then(painted),
    paint: async () =>
      (await time(() => (grid = mount(document.querySelector('#box'), rows, fields, compare)), 1)).time,
    number: () => query(() => grid.sort('price'), first.number),
    text: () => query(() => grid.sort('name'), first.text),
    filter: () => query(() => grid.filter('name', NEEDLE), first.filter),

    /** 300 frames of 120 pixels each. A frame is blank if, when it has been painted, no cell is at the bottom of the view. */
    async scroll() {
      await rest();
      const scroller = grid.scroller();
      const result = { dropped: 0, blank: 0 };
      for (let turn = 0, last = await animationFrame(); turn < 300; turn++) {
        scroller.scrollTop += 120;
        const now = await animationFrame();
        result.dropped += Math.round((now - last) / FRAME) - 1;
        last = now;
        await painted();
        if (!grid.isCell(deepElementAt(40, Math.min(scroller.getBoundingClientRect().bottom, 600) - 30))) {
          result.blank++;
        }
      }
      return result;
    },

    async edit() {
      await grid.edit();
      await rest();
      addEventListener(
        'keydown',
        () => {
          const start = performance.now();
          void animationFrame()
            .then(painted)
            .then(() => keyTimes.push(performance.now() - start));
        },
        { capture: true },
      );
    },
    keyTimes: () => keyTimes,
  };
}

function deepElementAt(x, y, root = document) {
  const element = root.elementFromPoint(x, y);
  const inner = element?.shadowRoot && element.shadowRoot.elementFromPoint(x, y);
  return inner && inner !== element ? deepElementAt(x, y, element.shadowRoot) : element;
}
