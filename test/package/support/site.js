// Drives the built Storybook through its channel, as its sidebar, toolbar and controls do.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { openPage } from '../../e2e/support/browser.js';
import { serveFolder } from './serve.js';

/** Builds the site, and returns its stories and docs pages in the sidebar's order. */
export function buildSite() {
  execSync('npm run storybook:build', { stdio: 'pipe' });
  return Object.values(JSON.parse(readFileSync('storybook-static/index.json', 'utf8')).entries);
}

export async function openSite(context, path) {
  return openPage(context, `${await serveFolder(context, 'storybook-static')}/${path}`);
}

/** Opens the frame that shows the stories, without the sidebar. */
export async function openPreview(context, query = 'id=introduction--docs&viewMode=docs') {
  const page = await openSite(context, `iframe.html?${query}`);
  await page.waitForSelector('.frame, .sbdocs-content h1');
  return page;
}

function send(page, event, detail, reply) {
  return page.evaluate(
    (...[name, payload, answer]) =>
      new Promise((resolve) => {
        window.__STORYBOOK_ADDONS_CHANNEL__.once(answer, () => resolve());
        window.__STORYBOOK_ADDONS_CHANNEL__.emit(name, payload);
      }),
    event,
    detail,
    reply,
  );
}

export const showStory = (page, storyId) =>
  send(page, 'setCurrentStory', { storyId, viewMode: 'story' }, 'storyRendered');

export const showDocs = (page, storyId) =>
  send(page, 'setCurrentStory', { storyId, viewMode: 'docs' }, 'docsRendered');

export const setControls = (page, storyId, updatedArgs) =>
  send(page, 'updateStoryArgs', { storyId, updatedArgs }, 'storyRendered');

export const setToolbar = (page, globals) => send(page, 'updateGlobals', { globals }, 'storyRendered');

export const markupIn = (page) => page.$eval('.markup pre', ({ textContent }) => textContent);

/** Each control that the story shows, in order, with its first value and another one. */
export async function controlsOf(page, storyId) {
  const { argTypes, initialArgs } = await page.evaluate(async (id) => {
    const story = await window.__STORYBOOK_PREVIEW__.loadStory({ storyId: id });
    return { argTypes: story.argTypes, initialArgs: story.initialArgs };
  }, storyId);
  return Object.entries(argTypes).map(([name, { control, options }]) => {
    const value = initialArgs[name];
    const others = {
      boolean: () => !value,
      color: () => '#00695c',
      range: () => control.max,
      number: () => (Number.isInteger(value) ? value + 1 : value / 2),
      text: () => `${value}x`,
      'inline-radio': () => options.find((option) => option !== value),
      'inline-check': () => (value.length > 0 ? value.slice(1) : options.slice(0, 1)),
    };
    return {
      name,
      value,
      other:
        control.type !== 'inline-radio' && name in OTHER_VALUES
          ? OTHER_VALUES[name](value)
          : others[control.type](),
    };
  });
}

/** For the controls that need a particular value. */
const OTHER_VALUES = {
  definition: (value) => value.replace('Delivery', 'Shipping'),
  'disabled-days': () => ['tue'],
  fill: () => 'Country:name',
  formula: (value) => `${value} + 1`,
  freight: () => '7',
  'group-rows': () => 'isPaid',
  'item-class': (value) => (value ? '' : 'shaded'),
  'page-sizes': () => '2 5',
  'server-locale': () => 'fr-FR',
  value: (value) => (value.startsWith('#') ? '#000000' : 'DE'),
};

/** What a user sees of the example and its open dialogs: a line for each element that is rendered. */
export function lookOf(page) {
  return page.evaluate(() => {
    const form = document.querySelector('form.example');
    const origin = form.getBoundingClientRect();
    const STYLES = [
      'color',
      'backgroundColor',
      'borderBottomColor',
      'borderRadius',
      'boxShadow',
      'font',
      'opacity',
    ];
    const within = (root) =>
      [...root.querySelectorAll('*')].flatMap((each) => [
        each,
        ...(each.shadowRoot ? within(each.shadowRoot) : []),
      ]);
    return within(form)
      .filter(
        (element) =>
          element.checkVisibility() &&
          element.getBoundingClientRect().height > 0 &&
          !element.closest('[role=status]'),
      )
      .map((element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        const style = getComputedStyle(element);
        const texts = [...element.childNodes]
          .filter((node) => node instanceof Text)
          .map(({ data }) => data.replace(/\s+/g, ' ').trim());
        const box = [x - origin.x, y - origin.y, width, height].map(Math.round);
        const state = element.matches('input, select, textarea') ? [element.value, element.placeholder] : [];
        return [element.localName, ...box, ...texts, ...state, ...STYLES.map((name) => style[name])].join(
          ' ',
        );
      });
  });
}

/** Reads until `isDone` accepts the result or ten seconds have passed, and returns the last result. */
export async function poll(read, isDone) {
  const deadline = Date.now() + 10_000;
  let result = await read();
  while (!isDone(result) && Date.now() < deadline) result = await read();
  return result;
}
