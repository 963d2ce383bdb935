import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import { markupOf } from './markup.js';

function showPost(frame) {
  const panel = frame?.querySelector('.post pre');
  if (!panel) return;
  const entries = [...new FormData(frame.querySelector('form'))];
  panel.textContent = entries.map(([name, value]) => `${name} = ${value.name ?? value}`).join('\n');
}

/** The manifest gives each attribute a control, beside the story's own. */
function applyControls(element, args, own) {
  for (const [name, value] of Object.entries(args)) {
    if (element && !(name in own) && value !== undefined) {
      element[name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())] = value;
    }
  }
}

/** Sets the toolbar's choices on the page, as an app would, and shows a story beside its post and above its markup. */
export function frame(story, { args, component, initialArgs, globals, name, parameters, viewMode }) {
  const page = Object.assign(document.documentElement, { lang: globals.locale, dir: globals.direction });
  Object.assign(page.dataset, { mvDensity: globals.density, mvServer: globals.server });
  page.style.colorScheme = globals.theme;

  const content = story();
  const update = ({ currentTarget }) => setTimeout(showPost, 0, currentTarget);
  const post = html`<aside class="post" dir="ltr">
    <h2>What it posts to ${globals.server}</h2>
    <pre></pre>
  </aside>`;
  const markup = html`<details class="markup" dir="ltr">
    <summary>Markup</summary>
    <pre>${markupOf(content, parameters)}</pre>
  </details>`;
  const isAlone = viewMode === 'story';
  // Another control or back end starts the story afresh.
  return html`${keyed(
    JSON.stringify([args, globals.server]),
    html`<div
      class="frame"
      role=${isAlone ? 'main' : nothing}
      ${ref((own) => [0, 300, 1000].forEach((delay) => setTimeout(showPost, delay, own)))}
      ${ref((own) => queueMicrotask(() => applyControls(own?.querySelector(component), args, initialArgs)))}
      @mv-change=${update}
      @input=${update}
    >
      ${isAlone ? html`<h1>${name}</h1>` : nothing}
      <form @submit=${(event) => event.preventDefault()}>${content}</form>
      ${parameters.posts === false ? nothing : post} ${isAlone ? markup : nothing}
    </div>`,
  )}`;
}
