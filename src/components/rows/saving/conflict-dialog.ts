import { html, nothing } from 'lit';
import { say } from '../../../dom/messages/grid-messages.ts';
import { defaultSide, type Difference, type Side } from '../../../store/merge.ts';
import type { Owner } from '../../dialog/ask.ts';
import { Modal } from '../../dialog/modal.ts';

/** A difference in words. They are asked for again when the language changes. */
export interface Choice {
  difference: Difference;
  legend(): string;
  /** It is not asked about a side that has deleted the row. */
  textOf(side: 'mine' | 'theirs'): string;
}

/** Shows both sides of each difference, below `note`. Resolves to the side that the user has chosen for each. */
export function askSides(
  host: Owner,
  choices: readonly Choice[],
  { note, signal, submitLabel }: { note?: string; signal?: AbortSignal; submitLabel: 'saveChosen' | 'apply' },
): Promise<Side[] | undefined> {
  const textOf = (choice: Choice, side: 'mine' | 'theirs') =>
    choice.difference[side] === undefined
      ? say(host, 'deletedRow')
      : choice.textOf(side) || say(host, 'blank');
  const option = (choice: Choice, index: number, side: Side) =>
    html`<label>
      <input type="radio" name=${index} value=${side} ?checked=${side === suggestedSide(choice.difference)} />
      <small>${say(host, side)}</small>
      ${side === 'both' ? nothing : html`<span>${textOf(choice, side)}</span>`}
    </label>`;
  const content = () => [
    note ? html`<p>${note}</p>` : nothing,
    choices.map(
      (choice, index) =>
        html`<fieldset data-mv-part="versions">
          <legend>${choice.legend()}</legend>
          ${option(choice, index, 'mine')} ${option(choice, index, 'theirs')}
          ${choice.difference.kind === 'twin' ? option(choice, index, 'both') : nothing}
        </fieldset>`,
    ),
  ];

  return new Promise((resolve) => {
    const modal: Modal = new Modal(host, {
      heading: () => say(host, 'conflict'),
      content,
      submitLabel,
      submit() {
        const chosen = new FormData(modal.form);
        resolve(choices.map((_, index) => chosen.get(String(index)) as Side));
        modal.close();
      },
      closed: () => resolve(undefined),
    });
    signal?.addEventListener('abort', () => modal.close());
    modal.show();
    // The form takes the focus. On a radio, pressing Enter twice to save would confirm a choice that the user has not
    // seen.
    Object.assign(modal.form, { tabIndex: -1 }).focus();
  });
}

/** The suggestion never drops a row. */
function suggestedSide(difference: Difference): Side {
  return difference.mine === undefined ? 'theirs' : defaultSide(difference);
}
