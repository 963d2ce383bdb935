import { html } from 'lit';
import { columns, invoices } from './invoices.js';

export default {
  title: 'List screens',
  parameters: { tag: 'mv-grid', posts: false },
};

export const Selection = {
  args: {
    selection: 'multiple',
    'header-buttons': ['edit-selected', 'delete-selected'],
    'page-size': 10,
    pager: 'numbers',
    'filter-row': false,
  },
  render: () => html`<mv-grid mode="immediate" .columns=${columns} .rows=${invoices}></mv-grid>`,
};

export const FilterRow = {
  args: { 'filter-row': true, 'page-size': 10, pager: '', selection: '' },
  render: () => html`<mv-grid .columns=${columns} .rows=${invoices}></mv-grid>`,
};

export const LinksAndCustomCells = {
  args: { 'page-size': 10, 'row-link': '#invoice-{id}', queries: [] },
  render: () =>
    html`<mv-grid
      .columns=${[columns[0], { field: 'isPaid', label: 'Status', format: (isPaid) => (isPaid ? 'Paid' : 'Open') }]}
      .rows=${invoices}
    ></mv-grid>`,
};

export const DetailRows = {
  args: { 'page-size': 10, pager: '', selection: '' },
  render: () =>
    html`<mv-grid .columns=${columns.slice(0, 3)} .rows=${invoices}>
      <template data-mv-expand>
        <p>Amount: <b data-mv-field="amount" data-mv-type="currency" data-mv-currency="USD"></b></p>
      </template>
    </mv-grid>`,
};

export const GroupsWithRows = {
  args: { 'group-rows': 'country isPaid', queries: ['sort', 'group'], selection: '' },
  render: () => html`<mv-grid .columns=${columns} .rows=${invoices}></mv-grid>`,
};

export const Tree = {
  argTypes: { queries: { options: ['sort', 'filter', 'search'] } },
  args: { queries: ['sort', 'search'], selection: '', 'filter-row': false },
  render: () => html`<mv-grid parent-field="parentId" .columns=${columns} .rows=${invoices}></mv-grid>`,
};
