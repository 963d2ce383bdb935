export const countries = [
  { id: 'BR', name: 'Brazil' },
  { id: 'DE', name: 'Germany' },
  { id: 'SE', name: 'Sweden' },
];

export const cities = [
  { id: 1, name: 'São Paulo', country: 'BR' },
  { id: 2, name: 'Salvador', country: 'BR' },
  { id: 3, name: 'München', country: 'DE' },
  { id: 4, name: 'Münster', country: 'DE' },
  { id: 5, name: 'Saarbrücken', country: 'DE' },
  { id: 6, name: 'Malmö', country: 'SE' },
  { id: 7, name: 'Luleå', country: 'SE' },
];

/** Answers as a server would, after a while. */
export async function searchCities(text) {
  await new Promise((resolve) => setTimeout(resolve, 700));
  return cities.filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()));
}
searchCities.source = `async (text) => ${JSON.stringify(cities)}.filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()))`;
