// A list screen with no script of its own. Its first page is in the markup.
import { formatCents } from '../money.js';
import { html } from './html.js';
import { layout } from './layout.js';

const PAGE_SIZE = 20;
const QUERY = ['filter', 'search', 'sort', 'page', 'pageSize'];

export async function orderListPage({ api, csrf, searchParams }) {
  const given = [...searchParams].filter(([name]) => QUERY.includes(name));
  const query = new URLSearchParams({ pageSize: PAGE_SIZE, ...Object.fromEntries(given) });
  // The grid says so if the query cannot be read.
  const { rows = [], total = 0 } = await (
    await api.orders(new Request(`http://localhost/api/orders?${query}`))
  ).json();
  const shipped = Number(searchParams.get('shipped') ?? NaN);

  return layout(
    'Orders',
    html`<div class="heading">
        <h1>Orders</h1>
        <div class="buttons">
          <form class="search" role="search" data-mv-filter-for="orders">
            <input
              type="search"
              name="search"
              value="${searchParams.get('search') ?? ''}"
              aria-label="Search orders"
              placeholder="Number, customer or place"
            />
            <button class="button">Search</button>
          </form>
          <button class="button" form="shipping" data-mv-needs-selection data-mv-for="orders">
            Mark as shipped
          </button>
        </div>
      </div>
      ${shipped >= 0 && html`<p role="status">Orders marked as shipped: ${shipped}.</p>`}
      <form id="shipping" class="card admin orders" method="post" data-mv-server="express">
        <input type="hidden" name="csrf" value="${csrf}" />
        <mv-grid
          id="orders"
          src="/api/orders"
          total="${total}"
          page-size="${PAGE_SIZE}"
          pager="numbers"
          url-query
          queries="sort filter group"
          group-rows
          filter-row
          selection="multiple"
          selection-name="ids"
          selection-post="query"
          row-link="/orders/{id}"
          row-class="late:is_late"
        >
          <div class="scrolls">
            <table aria-label="Orders">
              <thead>
                <tr>
                  <th data-mv-field="id" data-mv-type="integer" data-mv-no-grouping>Order</th>
                  <th data-mv-field="customer">Customer</th>
                  <th data-mv-field="city">City</th>
                  <th data-mv-field="country" data-mv-filter="checklist">Country</th>
                  <th data-mv-field="ordered_on" data-mv-type="date">Ordered</th>
                  <th data-mv-field="shipped_on" data-mv-type="date">Shipped</th>
                  <th data-mv-field="is_late" data-mv-type="boolean">Late</th>
                  <th
                    data-mv-field="total"
                    data-mv-type="currency"
                    data-mv-currency="USD"
                    data-mv-total="sum"
                  >
                    Total
                  </th>
                </tr>
              </thead>
              <tbody>
                ${rows.map(orderRow)}
              </tbody>
            </table>
          </div>
          <template data-mv-expand>
            <mv-grid data-mv-src="/api/order-lines?sort=position" data-mv-match="order_id:id" queries="">
              <table aria-label="Lines">
                <thead>
                  <tr>
                    <th data-mv-field="product">Product</th>
                    <th data-mv-field="price" data-mv-type="currency" data-mv-currency="USD">Price</th>
                    <th data-mv-field="quantity" data-mv-type="integer">Quantity</th>
                    <th data-mv-field="amount" data-mv-type="currency" data-mv-currency="USD">Amount</th>
                  </tr>
                </thead>
              </table>
            </mv-grid>
          </template>
        </mv-grid>
      </form>`,
    { head: html`<script type="module" src="/dist/mv-controls.js"></script>` },
  );
}

/** As the grid shows a date. */
const formatDate = (day) =>
  new Date(day).toLocaleDateString('en', {
    day: '2-digit',
    month: '2-digit',
    year: 'numeric',
    timeZone: 'UTC',
  });

function orderRow(order) {
  return html`<tr data-mv-data="${JSON.stringify(order)}">
    <td data-mv-type="integer"><a href="/orders/${order.id}" data-mv-row-link>${order.id}</a></td>
    <td>${order.customer}</td>
    <td>${order.city}</td>
    <td>${order.country}</td>
    <td>${formatDate(order.ordered_on)}</td>
    <td>${order.shipped_on && formatDate(order.shipped_on)}</td>
    <td>${order.is_late ? 'Yes' : 'No'}</td>
    <td data-mv-type="currency">${formatCents(Math.round(order.total * 100))}</td>
  </tr>`;
}
