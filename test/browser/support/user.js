// Real keys, a real pointer and real touches, sent by the browser's driver.
import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import { hasTimeZones } from './engine.js';
import { settle, until } from './page.js';

/** A point in an element: `y` runs from 0 at its top to 1 at its bottom. */
function pointIn(element, y = 0.5, x = 0.5) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width * x), Math.round(top + height * y)];
}

export async function press(...chords) {
  for (const chord of chords) {
    const [key, ...modifiers] = chord.split('+').reverse();
    for (const modifier of modifiers) await sendKeys({ down: modifier });
    await sendKeys({ press: key });
    for (const modifier of modifiers) await sendKeys({ up: modifier });
  }
  await settle();
}

export async function click(element, { key, x, count = 1 } = {}) {
  element.scrollIntoView({ block: 'nearest' });
  if (key) await sendKeys({ down: key });
  const position = pointIn(element, 0.5, x);
  await (count > 1
    ? executeServerCommand('clicks', { position, count })
    : sendMouse({ type: 'click', position }));
  if (key) await sendKeys({ up: key });
  await settle();
}

/** Replaces the text of `input`, and stays in it. */
export async function type(input, text) {
  input.focus();
  input.select();
  await (text ? keys(text) : sendKeys({ press: 'Backspace' }));
}

export const compose = (text) => executeServerCommand('compose', text);

export const travelTo = (timeZone) => hasTimeZones && executeServerCommand('time-zone', { timeZone });

/** A tab or a line break in `text` is a press of Tab or Enter. */
export async function keys(text) {
  for (const run of text.match(/\t|[^\t]+/g) ?? []) {
    await sendKeys(run === '\t' ? { press: 'Tab' } : { type: run });
  }
}

export async function chooseFile(input, path) {
  input.dataset.choosing = '';
  await executeServerCommand('choose-file', { selector: '[data-choosing]', path });
  delete input.dataset.choosing;
}

const devices = {
  mouse: {
    async down(position) {
      await sendMouse({ type: 'move', position });
      await sendMouse({ type: 'down' });
    },
    move: (position) => sendMouse({ type: 'move', position }),
    up: () => sendMouse({ type: 'up' }),
  },
  touch: {
    down: (position) => executeServerCommand('touch', { step: 'touchStart', position }),
    move: (position) => executeServerCommand('touch', { step: 'touchMove', position }),
    up: () => executeServerCommand('touch', { step: 'touchEnd' }),
  },
};

/** SortableJS looks under the pointer every 50 ms. Timers fire in order, so it has done so once this one fires. */
const sortableTick = () => settle(51);

/** SortableJS marks the rows that it is animating. */
const rowsAreStill = () => ![...document.querySelectorAll('[data-mv-row]')].some(({ animated }) => animated);

/**
 * Drags `grip` to a height `y` of `target`, and calls `before` just before letting go. With `follow` it goes after
 * a target that the drag itself has shifted. With `starts: false` it does not wait for a drag to begin.
 */
export async function drag(
  grip,
  target,
  { y = 0.5, x, by = 'mouse', follow = false, starts = true, before } = {},
) {
  const device = devices[by];
  let at = pointIn(grip, 0.5, x);
  await device.down(at);
  if (starts) await until(() => document.querySelector('.mv-pressed'));
  await device.move((at = [at[0] + 20, at[1]]));
  if (starts) await until(() => document.querySelector('[data-mv-preview]'));

  // The target is measured once the drag is on, when empty lists have opened.
  for (let pass = 0; pass < (follow ? 4 : 1) && !target.querySelector('[data-mv-dragged]'); pass++) {
    const [from, end] = [at, pointIn(target, y, x)];
    for (const share of [0.25, 0.5, 0.75, 0.9, 1]) {
      await device.move((at = from.map((start, axis) => Math.round(start + (end[axis] - start) * share))));
      await sortableTick();
    }
    await until(rowsAreStill);
    await sortableTick();
    await until(rowsAreStill);
  }
  await before?.();
  await device.up();
  await until(() => !document.querySelector('.mv-pressed, [data-mv-preview]') && rowsAreStill());
  await settle();
}

/** A plain drag of the mouse: to another element, or sideways by some pixels. */
export async function dragBy(element, to) {
  const [x, y] = pointIn(element);
  const end = typeof to === 'number' ? [x + to, y] : pointIn(to);
  await devices.mouse.down([x, y]);
  await devices.mouse.move([Math.round((x + end[0]) / 2), Math.round((y + end[1]) / 2)]);
  await devices.mouse.move(end);
  await devices.mouse.up();
  await settle();
}
