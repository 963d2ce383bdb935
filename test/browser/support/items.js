import { settle, until } from './page.js';

/** URLs that no other test has used, and the queries that the server has had for them. */
export function itemsServer() {
  const base = `/items/${crypto.randomUUID().replaceAll('-', '')}`;
  return {
    base,
    queries: async () => (await fetch(`${base}/log`)).json(),
    release: () => fetch(`${base}/release`),
  };
}

/** A source whose replies the test releases, in any order. It ignores its signal, as a page's function may. */
export function heldItems(itemsFor) {
  const asked = new Map();
  return {
    asked,
    items: (query) => new Promise((resolve) => asked.set(query, () => resolve(itemsFor(query)))),
    async answer(query) {
      await until(() => asked.has(query));
      asked.get(query)();
      await settle();
    },
  };
}
