// A network between the page and the test server that loses, delays and repeats requests.
const realFetch = window.fetch.bind(window);

export const FATES = ['delivered', 'lost', 'reply lost', 'reply late', 'request late', 'repeated'];

/**
 * Each write meets the fate that `fateOf` gives for its `x-user` header. Writes reach the server one at a time, through
 * `watch(user, deliver)`. `release` lets the oldest late one through.
 */
export function unreliableNetwork(fateOf, watch) {
  const late = [];
  let queue = Promise.resolve();
  window.fetch = async (url, options = {}) => {
    const user = new Headers(options.headers).get('x-user');
    if (!user || options.method === 'GET') return realFetch(url, options);
    const send = () => realFetch(url, { ...options, signal: undefined });
    const deliver = () => (queue = queue.then(() => watch(user, send)));
    const fate = fateOf(user);
    if (fate === 'request late') late.push({ go: deliver });
    if (fate === 'repeated' || fate === 'reply lost') await deliver();
    if (['lost', 'reply lost', 'request late'].includes(fate)) throw new TypeError('Failed to fetch');
    const reply = await deliver();
    if (fate === 'reply late') await new Promise((go) => late.push({ go, user }));
    return reply;
  };
  return {
    isWaiting: (user) => late.some((each) => each.user === user),
    get hasLate() {
      return late.length > 0;
    },
    release: () => late.shift()?.go(),
    stop: () => (window.fetch = realFetch),
  };
}
