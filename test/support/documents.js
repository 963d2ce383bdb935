// A model with a file, and another in each row of a list.
export const documentDefinition = {
  version: 1,
  fields: [
    { field: 'id', type: 'integer', readonly: true, hidden: true },
    { field: 'title', required: true },
    { field: 'scan', type: 'file', accept: '.txt,image/*', maxSize: 100_000_000 },
    {
      field: 'pages',
      type: 'list',
      fields: [
        { field: 'number', type: 'integer' },
        { field: 'photo', type: 'file', maxSize: 100, required: true },
      ],
    },
  ],
};

export const documents = [
  {
    id: 1,
    title: 'Lease',
    scan: '/stored/0/old%20lease.txt',
    pages: [{ id: 5, number: 1, photo: '/stored/0/one.txt' }],
  },
  { id: 2, title: 'Deed', scan: null, pages: [] },
];

/** A picture of one pixel. */
export const png = Uint8Array.from(
  atob('iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=='),
  (character) => character.charCodeAt(0),
);
