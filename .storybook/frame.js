import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { FORCE_REMOUNT, SET_CURRENT_STORY } from 'storybook/internal/core-events';
import { addons } from 'storybook/preview-api';
import { exampleOf, formOf } from './example.js';
import { markupOf } from './markup.js';

const isCustomProperty = ([name]) => name.startsWith('--');

/** The rule for the controls that are custom properties. A number is in rem. */
function themeOf({ args, initialArgs }) {
  const lines = Object.entries(args)
    .filter(isCustomProperty)
    .filter(([name, value]) => (value ?? '') !== '' && value !== initialArgs[name])
    .map(([name, value]) => `  ${name}: ${value}${typeof value === 'number' ? 'rem' : ''};\n`);
  return lines.length > 0 ? `:root {\n${lines.join('')}}` : '';
}

/** Sets the toolbar's choices on the page, as an app would. Dialogs are outside the story, and follow them too. */
function applyToolbar({ density, direction, locale, server, theme }) {
  const page = Object.assign(document.documentElement, { lang: locale, dir: direction });
  Object.assign(page.dataset, { mvDensity: density, mvServer: server });
  page.style.colorScheme = theme;
  page.style.setProperty('--story-scheme', theme);
}

/** A panel that always shows what `form` would post. */
function postOf(form) {
  const panel = document.createElement('pre');
  const show = () => {
    const entries = [...new FormData(form)].map(([name, value]) => `${name} = ${value.name ?? value}`);
    panel.textContent = entries.join('\n');
  };
  let timer;
  const showSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(show);
  };
  new MutationObserver(showSoon).observe(form, {
    subtree: true,
    childList: true,
    attributeFilter: ['name', 'value', 'disabled'],
  });
  for (const type of ['input', 'mv-change']) form.addEventListener(type, showSoon);
  showSoon();
  return panel;
}

/** The live form of each story on the page. A docs page renders its stories anew on any change in the toolbar. */
const liveForms = new Map();
addons.getChannel().on(SET_CURRENT_STORY, () => liveForms.clear());
addons.getChannel().on(FORCE_REMOUNT, ({ storyId }) => liveForms.delete(storyId));

/** Another attribute or back end starts the story afresh. A change of the look keeps the user's edits. */
function liveFormOf(example, { args, globals, id, parameters }) {
  const setup = JSON.stringify([
    Object.entries(args).filter((arg) => !isCustomProperty(arg)),
    globals.server,
  ]);
  if (liveForms.get(id)?.setup !== setup) {
    const form = formOf(example);
    liveForms.set(id, { setup, form, post: parameters.posts === false ? undefined : postOf(form) });
  }
  return liveForms.get(id);
}

function copyable(text) {
  const copy = async ({ target }) => {
    try {
      await navigator.clipboard.writeText(text);
      target.textContent = 'Copied';
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      getSelection().selectAllChildren(target.nextElementSibling);
      target.textContent = 'Press Ctrl+C';
    }
  };
  const button = html`<button type="button" class="mv-button" aria-live="polite" @click=${copy}>
    Copy
  </button>`;
  return html`<div class="copy">
    ${keyed(text, button)}
    <pre>${text}</pre>
  </div>`;
}

/** Shows a story beside its post, and above its markup. */
export function frame(story, context) {
  const { globals, name, parameters, viewMode } = context;
  applyToolbar(globals);
  const example = exampleOf(story(), context);
  const theme = themeOf(context);
  const isAlone = viewMode === 'story';
  const { form, post } = liveFormOf(example, context);
  const posted = html`<aside class="post" dir="ltr" lang="en">
    <h2>What it posts to ${globals.server}</h2>
    ${post}
  </aside>`;
  const css = html`<aside class="css" dir="ltr" lang="en">
    <h2>Your CSS</h2>
    ${theme ? copyable(theme) : html`<p>Change a control, and copy the CSS from here.</p>`}
  </aside>`;
  return html`<div class="frame" role=${isAlone ? 'main' : nothing} dir=${globals.direction}>
    ${theme ? Object.assign(document.createElement('style'), { textContent: theme }) : nothing}
    ${isAlone ? html`<h1>${name}</h1>` : nothing} ${form} ${post ? posted : nothing}
    ${parameters.showsCss ? css : nothing}
    <details class="markup" dir="ltr" lang="en">
      <summary>Markup</summary>
      ${copyable(markupOf(example, context, theme))}
    </details>
  </div>`;
}
