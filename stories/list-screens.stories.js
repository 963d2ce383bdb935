import { html } from 'lit';

const countries = ['Austria', 'Brazil', 'Canada'];
const invoices = Array.from({ length: 24 }, (_, index) => ({
  id: index + 1,
  customer: `Customer ${index + 1}`,
  country: countries[index % 3],
  issued: `2026-${String((index % 12) + 1).padStart(2, '0')}-15`,
  isPaid: index % 4 > 0,
  amount: 40 + ((index * 37) % 200),
  parentId: index < 3 ? null : Math.floor(index / 3),
}));
const columns = [
  { field: 'customer', required: true },
  { field: 'country', filter: 'checklist' },
  { field: 'issued', type: 'date' },
  { field: 'isPaid', label: 'Paid', type: 'boolean' },
  { field: 'amount', type: 'currency', currency: 'USD', total: 'sum' },
];

export default {
  title: 'List screens',
  component: 'mv-grid',
  parameters: { posts: false },
};

export const Selection = {
  render: () =>
    html`<mv-grid
      mode="immediate"
      selection="multiple"
      header-buttons="edit-selected delete-selected"
      page-size="10"
      pager="numbers"
      .columns=${columns}
      .rows=${invoices}
    ></mv-grid>`,
};

export const FilterRow = {
  render: () => html`<mv-grid filter-row page-size="10" .columns=${columns} .rows=${invoices}></mv-grid>`,
};

export const LinksAndCustomCells = {
  render: () =>
    html`<mv-grid
      row-link="#invoice-{id}"
      page-size="10"
      .columns=${[columns[0], { field: 'isPaid', label: 'Status', format: (isPaid) => (isPaid ? 'Paid' : 'Open') }]}
      .rows=${invoices}
    ></mv-grid>`,
};

export const DetailRows = {
  render: () =>
    html`<mv-grid page-size="10" .columns=${columns.slice(0, 3)} .rows=${invoices}>
      <template data-mv-expand>
        <p>Amount: <b data-mv-field="amount" data-mv-type="currency" data-mv-currency="USD"></b></p>
      </template>
    </mv-grid>`,
};

export const GroupsWithRows = {
  render: () =>
    html`<mv-grid
      group-rows="country isPaid"
      queries="sort group"
      .columns=${columns}
      .rows=${invoices}
    ></mv-grid>`,
};

export const Tree = {
  render: () =>
    html`<mv-grid
      parent-field="parentId"
      queries="sort search"
      .columns=${columns}
      .rows=${invoices}
    ></mv-grid>`,
};
