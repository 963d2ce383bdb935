import { html } from './html.js';

const SCREENS = {
  '/': 'Orders',
  '/products': 'Products',
  '/people': 'People',
  '/cities': 'Cities',
  '/places': 'Places',
  '/sheet': 'Sheet',
  '/tables': 'Tables',
  '/designer': 'Designer',
};

export function layout(title, content, { head, path = '/', lang = 'en', t = String } = {}) {
  return html`<!doctype html>
    <html lang="${lang}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Northwind</title>
        <link rel="icon" href="/public/icon.svg" />
        <link rel="stylesheet" href="/dist/mv-controls.css" />
        <link rel="stylesheet" href="/public/app.css" />
        ${head}
      </head>
      <body>
        <header class="top">
          <a href="/"><img src="/public/icon.svg" alt="" width="24" height="24" />Northwind Traders</a>
          <nav>
            ${Object.entries(SCREENS).map(([href, label]) => html`<a href="${href}" aria-current="${String(href === path)}">${t(label)}</a>`)}
          </nav>
        </header>
        <main>${content}</main>
      </body>
    </html>`;
}

export function errorPage(message) {
  return layout(
    'Error',
    html`<h1>Sorry</h1>
      <p>${message}</p>
      <p><a href="/">All orders</a></p>`,
  );
}

export function formatDate(date) {
  return new Date(date).toLocaleDateString('en', { dateStyle: 'medium', timeZone: 'UTC' });
}
