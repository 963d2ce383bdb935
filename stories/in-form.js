import { html } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';

export const server = {
  control: 'select',
  options: ['aspnet', 'spring', 'php', 'express', 'rails', 'django', 'json'],
};

export const lang = { control: 'select', options: ['en', 'de', 'fr', 'de-CH', 'en-IN', 'ar-EG', 'ja'] };

function showPost(form) {
  if (!form) return;
  const lines = [...new FormData(form)].map(([name, value]) => `${name} = ${value}`);
  form.querySelector('pre').textContent = lines.join('\n');
}

/** Puts a story in a form, above what that form would post. Changing a control starts the story afresh. */
export function inForm(story, { args }) {
  const form = keyed(
    JSON.stringify(args),
    html`<form
      lang=${args.lang ?? 'en'}
      data-mv-server=${args.server ?? 'aspnet'}
      ${ref((form) => setTimeout(showPost, 0, form))}
      @mv-change=${({ currentTarget }) => showPost(currentTarget)}
      @input=${({ currentTarget }) => setTimeout(showPost, 0, currentTarget)}
      @submit=${(event) => event.preventDefault()}
    >
      ${story()}
      <details open>
        <summary>What the form posts</summary>
        <pre></pre>
      </details>
    </form>`,
  );
  return html`${form}`;
}
