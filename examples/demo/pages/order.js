import { fieldWriter } from './fields.js';
import { html } from './html.js';
import { layout } from './layout.js';
import { filing, instructions, payment, shipping } from './order-cards.js';
import { linesGrid } from './order-lines.js';

/** `values` is the stored order, or what was posted if that was rejected. */
export function orderPage(page) {
  const { stored, values, csrf, conflict, errors = {}, lang, t } = page;
  const fields = fieldWriter(errors);
  const title = `${t('Order')} ${stored.id}`;
  const [other, otherName] = lang === 'de' ? ['en', 'English'] : ['de', 'Deutsch'];

  return layout(
    title,
    html`<form
      method="post"
      action="/orders/${stored.id}"
      enctype="multipart/form-data"
      data-mv-server="express"
      data-mv-draft="order-${stored.id}"
      ${conflict && 'data-mv-conflict'}
    >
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
          <a class="button" href="/orders/${stored.id}">${t('Reload')}</a>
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
      <section class="card">${filing(page, fields)}</section>
    </form>`,
    {
      lang,
      t,
      head: html`<script type="module" src="/dist/mv-controls.js"></script>`,
    },
  );
}

function banner({ saved, conflict, errors, t }) {
  if (saved) return html`<p class="banner saved" role="status">${t('The order was saved.')}</p>`;
  if (conflict) {
    return html`<noscript
      ><p class="banner" role="alert">
        ${t('Someone else saved this order while you were editing, so yours was not saved.')}
        ${t('This is their version. Enter your changes again.')}
      </p></noscript
    >`;
  }
  const general = ['lines', 'instructions', 'version', 'payment']
    .flatMap((path) => errors?.[path] ?? [])
    .join(' ');
  return (
    errors &&
    html`<p class="banner" role="alert" tabindex="-1" ${general && 'autofocus'}>
      ${t('The order was not saved.')} ${general || t('Correct the marked fields.')}
    </p>`
  );
}
