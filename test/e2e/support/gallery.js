// One of each element, for looking at the theme in different pages.
const products = [
  { id: 1, name: 'Chai', category: 'Beverages', price: 18, since: '2024-03-01', active: true },
  { id: 3, name: 'Aniseed Syrup', category: 'Condiments', price: 10, since: '2023-11-20', active: true },
  { id: 17, name: 'Alice Mutton', category: 'Meat', price: 1239.5, since: '2021-06-05', active: false },
];
const fields = [
  { field: 'name', required: true, cols: 6, help: 'As on the label' },
  { field: 'category', items: ['Beverages', 'Condiments', 'Meat'], cols: 6 },
  { field: 'price', type: 'currency', currency: 'USD', cols: 6 },
  { field: 'since', type: 'date', cols: 6 },
  { field: 'active', type: 'boolean' },
];

export const markup = `<main><h1>Products</h1>
  <mv-grid id="list" mode="immediate" page-size="10" queries="sort filter search"></mv-grid><br>
  <form><mv-grid id="batch" name="products" mode="batch" row-dragging></mv-grid><br><mv-form></mv-form></form></main>`;

/** Gives the page's elements their data, with one cell edited and one field refused. */
export async function fillGallery(page) {
  await page.evaluate(
    async (rows, columns) => {
      for (const grid of document.querySelectorAll('mv-grid')) Object.assign(grid, { rows, columns });
      const tabs = [
        { section: 'Product', tab: true, fields: columns },
        { section: 'Notes', tab: true, fields: [{ field: 'notes' }] },
      ];
      const form = document.querySelector('mv-form');
      Object.assign(form, {
        schema: { version: 1, fields: tabs },
        value: rows[0],
        errors: { price: 'Below the cost.' },
      });
      await form.updateComplete;
    },
    products,
    fields,
  );
  await page.type('#batch [aria-label=Name]', 'Green ');
}
