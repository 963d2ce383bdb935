import { html, nothing } from 'lit';
import { type GridMessage, say } from '../messages/grid-messages.ts';
import type { Failure } from './failure.ts';
import { lastChange } from './last-change.ts';

/** An error message for the user, with an optional action. */
export interface Note {
  text: string;
  offer?: readonly [label: GridMessage, accept: () => unknown];
  offersSignIn?: boolean;
}

export function noteOn(failure: Failure, grid: Element, what: GridMessage, retry: () => unknown): Note {
  return {
    text: `${failure.describe(grid, what)} ${lastChange(grid, failure)}`.trim(),
    offer: failure.isPassing ? ['retry', retry] : undefined,
    offersSignIn: failure.kind === 'signedOut',
  };
}

/** The sign-in link points at the current page, which redirects a signed-out user to the login. */
export function noteView(grid: Element, { text, offer, offersSignIn }: Note): unknown {
  return html`<div data-mv-part="alert">
    <span role="alert">${text}</span>
    ${offersSignIn ? html`<a href=${location.href} target="_blank">${say(grid, 'signIn')}</a>` : nothing}
    ${
      offer
        ? html`<button type="button" data-mv-part="retry" @click=${offer[1]}>${say(grid, offer[0])}</button>`
        : nothing
    }
  </div>`;
}
