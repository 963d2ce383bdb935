// The test runner's end of the `items-url` tests. It runs in Node.
const products = ['Chai', 'Chang', 'Côte de Blaye', 'Tea', 'Teapot', 'A&B #1 + 50%', '<img src=x>'].map(
  (Display, index) => ({
    Value: index + 1,
    Display,
    Group: index < 3 ? 'drinks' : 'other',
  }),
);
const provinces = { DE: ['Bavaria', 'Saxony'], FR: ['Alsace'], Bavaria: ['Munich'] };
const requests = new Map();
const gates = new Map();

/**
 * `/items/RUN/products?q=…` and `/items/RUN/provinces?q=…`; `/items/RUN/log` lists the queries that the run has made.
 * `fail` says how many requests fail first. With `hold`, replies wait for `/items/RUN/release`, and with `slow` only the
 * reply to that query does.
 */
export async function serveItems(context, next) {
  const [, run, list] = /^\/items\/(\w+)\/(\w+)$/.exec(context.path) ?? [];
  if (!run) return next();
  const log = requests.get(run) ?? requests.set(run, []).get(run);
  const { q = '', slow, hold, fail = 0 } = context.query;
  if (list === 'log') return void (context.body = log);
  const gate = gates.get(run) ?? gates.set(run, Promise.withResolvers()).get(run);
  if (list === 'release') return gate.resolve((context.body = []));
  log.push(q);
  if (hold || q === slow) await gate.promise;
  const plain = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  if (log.length <= fail) context.status = 500;
  else if (list === 'provinces') context.body = provinces[q] ?? [];
  else context.body = products.filter(({ Display }) => plain(Display).includes(plain(q)));
}
