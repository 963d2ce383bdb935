import '/dist/mv-controls.js';

const kinds = [
  { value: 'customer', display: 'Customer' },
  { value: 'supplier', display: 'Supplier' },
];
const shared = [
  { field: 'name', required: true },
  { field: 'kind', readonly: true, items: kinds },
  { field: 'title' },
  { field: 'phone', type: 'tel' },
];
const company = { field: 'company', required: true };
const supplier = {
  field: 'supplier_id',
  label: 'Supplier',
  displayField: 'supplier',
  itemsUrl: '/api/suppliers/$suggestions?search=_zzz_',
  required: true,
};

Object.assign(document.querySelector('mv-grid'), {
  // The last column holds another field in each row type, so it has no order of its own.
  columns: [...shared, { ...company, queries: 'filter search group' }],
  rowTypes: {
    customer: { label: 'customer' },
    supplier: { label: 'supplier', columns: [...shared, supplier] },
  },
  query: { sort: [{ field: 'name', direction: 'asc' }] },
});
