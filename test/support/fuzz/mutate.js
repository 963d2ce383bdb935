// Turns valid samples into nearly valid ones, which reach further into a parser than noise does.

const PIECES = [
  ...' \t\r\n"\'\\/.,;:|-+=&%#?*$@()[]{}<>0 19eETZ_',
  ...[
    '\0',
    '\ud800',
    '\ufeff',
    '\u00a0',
    '\u202e',
    '\u0301',
    '٫',
    '٣',
    '９',
    '😀',
    'İ',
    '€',
    '%00',
    '%ff',
    '[]',
    '[0]',
  ],
  ...['__proto__', 'constructor', 'toString', 'length', '..', '-0', '1e999', '1e-999', '4294967295', 'NaN'],
  ...[
    '0000-01-01',
    '9999-12-31T23:59:59-23:59',
    '0001-01-01T00:00+23:59',
    '24:00',
    '&#0;',
    '<!--',
    '<![CDATA[',
  ],
];
const VALUES = [
  null,
  true,
  false,
  0,
  -1,
  0.5,
  2 ** 31,
  2 ** 53,
  1e21,
  1e308,
  5e-324,
  '',
  [],
  {},
  [null],
  [[]],
  [{}],
  { toString: 1 },
];

/** Returns random choices and mutations that `seed` repeats. */
export function mutatorOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 0;
  function below(limit) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32) * limit);
  }
  const pick = (items) => items[below(items.length)];
  const repeatedly = (start, change) => Array.from({ length: 1 + below(3) }).reduce(change, start);
  /** Mostly small. The large counts show any cost that grows faster than the input. */
  const count = (size) =>
    Math.min(below(25) === 0 ? pick([1000, 100_000]) : 2 + below(20), Math.ceil(200_000 / (size + 1)));

  const text = (sample) =>
    repeatedly(sample, (given) => {
      const start = below(given.length + 1);
      const end = start + below(pick([2, 5, 40]));
      const part = given.slice(start, end);
      const middle = pick([
        () => '',
        () => pick(PIECES),
        () => pick(PIECES) + part,
        () => part.repeat(count(part.length)),
        () => pick(PIECES).repeat(count(1)) + part,
        () => sample.slice(below(sample.length)).slice(0, below(40)),
      ])();
      return given.slice(0, start) + middle + given.slice(end);
    });

  /** Changes a few places of JSON data. Names and values are also moved about within it. */
  function data(sample) {
    return repeatedly(sample, (given) => {
      const root = JSON.parse(JSON.stringify({ given }));
      const places = placesIn(root).slice(0, 2000);
      const [[holder, name], [otherHolder, otherName]] = [pick(places), pick(places)];
      const [value, other] = [holder[name], JSON.parse(JSON.stringify(otherHolder[otherName]))];
      const size = JSON.stringify(value).length;
      const put = (key, own) =>
        Object.defineProperty(holder, key, { value: own, enumerable: true, writable: true });
      if (holder === root || Array.isArray(holder) || below(4) > 0) {
        const nested = () =>
          Array.from({ length: pick([1, 20, 200]) }).reduce(
            (inner) => (below(2) ? [inner] : { [name]: inner }),
            value,
          );
        const changes = [
          () => pick(VALUES),
          () => pick(PIECES),
          () => other,
          () => (typeof value === 'string' ? text(value) : text(String(size))),
          () => (Array.isArray(value) ? Array(count(size)).fill(value).flat() : nested()),
        ];
        put(name, pick(changes)());
      } else if (below(2)) delete holder[name];
      else put(below(3) ? otherName : pick(PIECES), below(2) ? other : value);
      return root.given;
    });
  }

  const json = (sample) => (below(5) ? JSON.stringify(data(sample)) : text(JSON.stringify(sample)));
  function bytes(sample) {
    const encoded = Buffer.from(sample, pick(['utf8', 'utf8', 'utf8', 'utf16le', 'latin1']));
    if (below(5) === 0 && encoded.length > 0) encoded[below(encoded.length)] = below(256);
    return new Uint8Array(encoded);
  }
  return { below, pick, text, data, json, bytes };
}

function placesIn(holder, places = []) {
  for (const name of Object.keys(holder)) {
    places.push([holder, name]);
    if (typeof holder[name] === 'object' && holder[name]) placesIn(holder[name], places);
  }
  return places;
}
