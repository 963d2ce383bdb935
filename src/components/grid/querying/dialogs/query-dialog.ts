/** What the sort, filter and group dialogs share. */

import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { say } from '../../../../dom/messages/query-messages.ts';
import type { Query } from '../../../../query/query.ts';
import { clearButton, Modal } from '../../../dialog/modal.ts';
import type { Listing } from '../listing.ts';

export interface QueryDialog {
  heading?: () => string;
  content(): unknown;
  /** The parts of the query as the dialog has them now. */
  parts(): Query;
  /** The same parts, cleared. */
  cleared(): Query;
}

/** Returns the dialog's form, and a function that renders it again. */
export function openDialog(listing: Listing, kind: 'sort' | 'filter' | 'group', dialog: QueryDialog) {
  const { list, grid } = listing;
  const apply = (parts: Query) => {
    modal.close();
    list.notices.clear();
    listing.state.change(parts);
  };
  const modal: Modal = new Modal(grid, {
    heading: dialog.heading ?? (() => say(grid, kind)),
    content: () => dialog.content(),
    buttons: () => clearButton(say(grid, 'clear'), () => apply(dialog.cleared())),
    submitLabel: 'apply',
    submit: () => apply(dialog.parts()),
  });
  modal.show();
  return { form: modal.form, rerender: modal.draw };
}

export function choice<Value extends string>(
  label: string | undefined,
  options: readonly (readonly [value: Value, text: string])[],
  chosen: string,
  choose: (value: Value) => void,
): unknown {
  return html`<select
    aria-label=${label ?? nothing}
    @change=${({ target }: { target: HTMLSelectElement }) => choose(target.value as Value)}
  >
    ${options.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}
  </select>`;
}
