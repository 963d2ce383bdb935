import { fieldWriter } from './fields.js';
import { html } from './html.js';
import { layout } from './layout.js';
import { instructions, payment, shipping } from './order-cards.js';
import { linesGrid } from './order-lines.js';

/** `values` is the stored order, or what was posted if that could not be saved. */
export function orderPage(page) {
  const { stored, values, csrf, errors = {}, lang, t } = page;
  const fields = fieldWriter(errors);
  const title = `${t('Order')} ${stored.id}`;
  const [other, otherName] = lang === 'de' ? ['en', 'English'] : ['de', 'Deutsch'];

  return layout(
    title,
    html`<form method="post" action="/orders/${stored.id}" data-mv-server="express">
      <input type="hidden" name="csrf" value="${csrf}" />
      <input type="hidden" name="version" value="${values.version}" />
      <div class="heading">
        <div>
          <a class="muted" href="/">‹ ${t('All orders')}</a>
          <h1>${title}</h1>
          <p class="muted">
            ${[stored.customer, stored.contact].filter(Boolean).join(' · ')} ·
            <mv-edit-display null-text="${t('Add a reference')}">
              ${fields.input('reference', values.reference, html`aria-label="${t('Customer’s reference')}" maxlength="200"`)}
            </mv-edit-display>
          </p>
        </div>
        <div class="buttons">
          <a class="button" href="?lang=${other}" lang="${other}" hreflang="${other}">${otherName}</a>
          <a class="button" href="/orders/${stored.id}">${t('Discard changes')}</a>
          <button class="button primary">${t('Save order')}</button>
        </div>
      </div>
      ${banner(page)}
      <section class="card">${linesGrid(page, fields)}</section>
      <div class="columns">
        <section class="card">${shipping(page, fields)}</section>
        <div>
          <section class="card">${payment(page, fields)}</section>
          <section class="card">${instructions(page, fields)}</section>
        </div>
      </div>
    </form>`,
    {
      lang,
      t,
      head: html`<script type="module" src="/public/order.js"></script>
        <script type="module" src="/public/unsaved.js"></script>`,
    },
  );
}

function banner({ saved, conflict, errors, t }) {
  if (saved) return html`<p class="banner saved" role="status">${t('The order was saved.')}</p>`;
  if (conflict) {
    return html`<p class="banner" role="alert" tabindex="-1">
      ${t('Someone else saved this order while you were editing, so yours was not saved.')}
      ${t('The marked cells differ from theirs. Save again to keep yours, or discard your changes.')}
    </p>`;
  }
  const general = ['lines', 'instructions', 'version', 'payment']
    .flatMap((path) => errors?.[path] ?? [])
    .join(' ');
  return (
    errors &&
    html`<p class="banner" role="alert" tabindex="-1">
      ${t('The order was not saved.')} ${general || t('Correct the marked fields.')}
    </p>`
  );
}
