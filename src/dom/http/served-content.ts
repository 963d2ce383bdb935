import { html } from 'lit';
import { element } from '../element.ts';
import { say } from '../messages/grid-messages.ts';
import { render } from '../render.ts';
import { focusFirst } from '../tree.ts';
import { asFailure } from './failure.ts';
import { loadFragment, requesterOf } from './fragment.ts';
import { noteOn, noteView } from './note.ts';

const newest = new WeakMap<Element, unknown>();

/** Fills `holder` from `url`. It shows a loading message meanwhile, and a retry button after a failure. */
export async function serve(
  host: HTMLElement,
  holder: HTMLElement,
  url: string,
  done: () => void,
): Promise<void> {
  const status = element('div', { 'data-mv-part': 'status', tabindex: -1 });
  const isRetried = holder.matches(':focus-within');
  newest.set(holder, status);
  holder.replaceChildren(status);
  holder.ariaBusy = 'true';
  render(html`<span role="status">${say(host, 'loading')}</span>`, status);
  if (isRetried) status.focus();
  const content = await loadFragment(requesterOf(host), url).catch(asFailure);
  if (newest.get(holder) !== status) return;
  holder.ariaBusy = null;
  if (content instanceof Error) {
    const retry = () => serve(host, holder, url, done);
    render(noteView(host, noteOn(content, host, 'contentFailed', retry)), status);
    return;
  }
  const hadFocus = status.matches(':focus');
  holder.replaceChildren(content);
  if (hadFocus) focusFirst([...holder.querySelectorAll('input, select, textarea, button, a[href]'), holder]);
  done();
}
