import { PAGE_SIZE } from '../orders.js';
import { formatCents, orderTotals } from '../public/money.js';
import { html } from './html.js';
import { formatDate, layout } from './layout.js';

export function orderListPage({ orders, count, search, page }) {
  const pages = Math.max(1, Math.ceil(count / PAGE_SIZE));
  const link = (to, label) =>
    to >= 1 &&
    to <= pages &&
    html`<a class="button" href="/?${new URLSearchParams({ search, page: to })}">${label}</a>`;

  return layout(
    'Orders',
    html`<div class="heading">
        <h1>Orders</h1>
        <form class="search" role="search">
          <input
            type="search"
            name="search"
            value="${search}"
            aria-label="Search orders"
            placeholder="Number, customer or place"
          />
          <button class="button">Search</button>
        </form>
      </div>
      <section class="card scrolls">
        <table class="orders">
          <thead>
            <tr>
              <th>Order</th>
              <th>Customer</th>
              <th>Ship to</th>
              <th>Ordered</th>
              <th class="number">Lines</th>
              <th class="number">Total</th>
            </tr>
          </thead>
          <tbody>
            ${orders.map(orderRow)}
          </tbody>
        </table>
        ${orders.length === 0 && html`<p class="muted">No orders match.</p>`}
      </section>
      <nav class="pager" aria-label="Pages">
        <span class="muted">${count} ${count === 1 ? 'order' : 'orders'} · page ${page} of ${pages}</span>
        ${link(page - 1, 'Previous')} ${link(page + 1, 'Next')}
      </nav>`,
  );
}

function orderRow(order) {
  return html`<tr>
    <td><a href="/orders/${order.id}">${order.id}</a></td>
    <td>${order.customer}</td>
    <td>${order.city}, ${order.country}</td>
    <td>${formatDate(order.ordered_on)}</td>
    <td class="number">${order.lines.length}</td>
    <td class="number">${formatCents(orderTotals(order).total)}</td>
  </tr>`;
}
