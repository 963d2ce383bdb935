/** URLs that no other test has used, and the queries that the server has had for them. */
export function itemsServer() {
  const base = `/items/${crypto.randomUUID().replaceAll('-', '')}`;
  return {
    base,
    queries: async () => (await fetch(`${base}/log`)).json(),
    release: () => fetch(`${base}/release`),
  };
}
