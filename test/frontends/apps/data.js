// What every framework's app starts from.
export const columns = [{ field: 'name' }, { field: 'price', type: 'decimal' }];
export const sizes = [
  { value: 's', display: 'Small' },
  { value: 'l', display: 'Large' },
];
export const firstLines = () => [
  { id: 1, name: 'Tea', price: 2.5 },
  { id: 2, name: 'Jam', price: 4 },
];
export const firstTags = () =>
  ['red', 'green', 'blue'].map((text, index) => ({ key: index, id: index + 1, text }));

let keys = 3;
export const newTag = () => ({ key: keys++, id: '', text: '' });

/** The list after the move that an `mv-before-row-move` event asks for. */
export const moved = (list, { fromIndexes: [from], index }) =>
  list.toSpliced(from, 1).toSpliced(index, 0, list[from]);

export const manyRows = Array.from({ length: 2000 }, (_, index) => ({
  id: index + 1,
  name: `Row ${index + 1}`,
}));
