// A model with one of everything, and a record of it.
const is = (field, value) => ({ field, op: 'eq', value });

export const orderDefinition = {
  version: 1,
  fields: [
    { field: 'id', type: 'integer', readonly: true },
    { field: 'code', required: true, unique: true, maxLength: 8, help: 'As on the invoice', cols: 6 },
    { field: 'status', items: ['new', 'sent'], default: 'new', required: true, cols: 6 },
    { field: 'urgent', type: 'boolean' },
    { field: 'reason', showIf: is('urgent', true), required: true },
    { field: 'margin', type: 'decimal', visibleTo: ['boss'] },
    { field: 'discount', type: 'decimal', editableBy: ['boss'] },
    { field: 'address', type: 'group', fields: [{ field: 'city' }, { field: 'postCode' }] },
    {
      field: 'lines',
      type: 'list',
      fields: [
        { field: 'id', type: 'integer', readonly: true },
        { field: 'product', required: true },
        { field: 'quantity', type: 'integer', min: 1, default: 1, required: true },
      ],
    },
  ],
};

export const order = {
  id: 1,
  code: 'A1',
  status: 'sent',
  urgent: false,
  reason: null,
  margin: 0.3,
  discount: 5,
  address: { city: 'Lyon', postCode: '007' },
  lines: [
    { id: 11, product: 'Tea', quantity: 2 },
    { id: 12, product: 'Jam', quantity: 1500 },
  ],
};
