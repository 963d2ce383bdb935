const countries = ['Austria', 'Brazil', 'Canada'];

export const invoices = Array.from({ length: 24 }, (_, index) => ({
  id: index + 1,
  customer: `Customer ${index + 1}`,
  country: countries[index % 3],
  issued: `2026-${String((index % 12) + 1).padStart(2, '0')}-15`,
  isPaid: index % 4 > 0,
  amount: 40 + ((index * 37) % 200),
  parentId: index < 3 ? null : Math.floor(index / 3),
}));

export const columns = [
  { field: 'customer', required: true },
  { field: 'country', filter: 'checklist' },
  { field: 'issued', type: 'date' },
  { field: 'isPaid', label: 'Paid', type: 'boolean' },
  { field: 'amount', type: 'currency', currency: 'USD', total: 'sum' },
];
