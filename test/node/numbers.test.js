import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as fc from 'fast-check';
import { checkConstraints, stepNumber } from '../../src/values/constraints.ts';
import { compareDecimals, toDecimal } from '../../src/values/decimal.ts';
import { numberTypes } from '../../src/values/number-types.ts';
import { textTypes } from '../../src/values/text-types.ts';
import { findMatch } from '../../src/values/text.ts';
import { locales } from './locales.js';

const parse = (type, locale, text, format) => {
  const result = { ...numberTypes, ...textTypes }[type].parse(text, { locale, ...format });
  return result.error ? `!${result.error}` : result;
};

describe('typed numbers', () => {
  const cases = [
    ['decimal', 'en-US', { '1,234.5': '1234.5', ' 1234.5 ': '1234.5', '1.234,5': '1234.5', '47,5': '47.5' }],
    [
      'decimal',
      'en-US',
      { '2,500': '2500', '0,500': '0.500', '1234,567': '1234.567', '1.234.567': '1234567' },
    ],
    ['decimal', 'en-US', { '.5': '0.5', '5.': '5', '+007': '7', '-0.0': '0.0', '5-': '-5' }],
    ['decimal', 'de', { 1.5: '1.5', '1.500': '1500', '1,500': '1.500' }],
    ['decimal', 'fr', { '1 234,5': '1234.5', '1\u00a0234,5': '1234.5', '1\u202f234,5': '1234.5' }],
    ['decimal', 'fr', { 1.5: '1.5', '1.500': '!ambiguousNumber', '1 23': '!notNumber' }],
    ['decimal', 'de-CH', { "1'234.5": '1234.5', '1’234.5': '1234.5' }],
    ['decimal', 'en-IN', { '1,23,456': '123456', '123,456': '123456' }],
    ['decimal', 'sv', { '−5': '-5', '-5': '-5' }],
    ['decimal', 'ar-EG', { '١٢٫٥': '12.5', '١٫٥٠٠': '1.500', '١٬٥٠٠': '1500', '1,500': '1500' }],
    ['decimal', 'ja', { '１２３': '123', '－１．５': '-1.5' }],
    [
      'currency',
      'en-US',
      { '$1,200.00': '1200.00', '(45.10)': '-45.10', '-$5': '-5', 1.005: '!tooManyDecimals' },
    ],
    [
      'currency',
      'en-US',
      { 'usd 5': '5', '($5)': '-5', '€5': '!notNumber', '5$5': '!notNumber' },
      { currency: 'USD' },
    ],
    ['currency', 'ja', { '￥1,200': '1200', '¥5': '5', 1.5: '!notInteger' }, { currency: 'JPY' }],
    [
      'currency',
      'de',
      { '12,-': '12', '1.200,– €': '1200', '-12,--': '-12', '12,50-': '-12.50' },
      { currency: 'EUR' },
    ],
    ['percent', 'de', { '12,5 %': '0.125', 50: '0.5', 0: '0', 250: '2.5' }],
    [
      'decimal',
      'de',
      { '9007199254740993': '9007199254740993', '0.1234567890123456789': '0.1234567890123456789' },
    ],
    ['decimal', 'en', { 1.005: '!tooManyDecimals', '1.500': '1.50' }, { decimals: 2 }],
    ['integer', 'en', { 2.5: '!notInteger', '2.0': '2', '-3': '-3' }],
    ['unsigned', 'en', { '-3': '!negative', 3: '3' }],
    [
      'email',
      'en',
      { ' a@b.de ': 'a@b.de', 'jörg@müller.de': 'jörg@müller.de', 'a@b,de': '!notEmail', a: '!notEmail' },
    ],
    ['url', 'en', { 'https://a.de/?q=1': 'https://a.de/?q=1', 'a.de': '!notUrl', 'javascript:a': '!notUrl' }],
    ['tel', 'en', { '+49 (0)30 12-34': '+49 (0)30 12-34', '555 0100 x12': '555 0100 x12', call: '!notTel' }],
  ];
  for (const [type, locale, table, format] of cases) {
    for (const [text, value] of Object.entries(table)) {
      test(`${type} in ${locale}: "${text}" is ${value}`, () =>
        assert.equal(parse(type, locale, text, format), value));
    }
  }

  test('what is no number is refused in every locale', () => {
    const texts = [
      '12abc',
      '1.2.3',
      '1,2,3',
      '-',
      '.',
      '--5',
      '1-2',
      '5²',
      '½',
      '1e3',
      '0x10',
      '(5)',
      '5%',
      'NaN',
      '1..5',
    ];
    for (const locale of locales) {
      for (const text of texts) {
        assert.equal(parse('decimal', locale, text), '!notNumber', `${locale} ${text}`);
      }
    }
  });

  test('past 100 digits it says so', () => {
    assert.equal(parse('decimal', 'en', '9'.repeat(100)), '9'.repeat(100));
    assert.equal(parse('decimal', 'en', '9'.repeat(101)), '!tooManyDigits');
    assert.equal(parse('decimal', 'en', '9'.repeat(1e6)), '!tooManyDigits');
  });
});

describe('numbers, formatted and parsed again', () => {
  const decimal = (decimals, min = -(10n ** 30n)) =>
    fc
      .tuple(
        fc.oneof(fc.bigInt(min, 10n ** 30n), fc.bigInt(min < 0n ? -2000000n : 0n, 2000000n)),
        fc.nat(decimals),
      )
      .map(([digits, shift]) => toDecimal(String(digits), -shift));
  const currency = fc.constantFrom(undefined, 'USD', 'EUR', 'CHF', 'JPY', 'DKK', 'INR', 'AED', 'KWD', 'BRL');
  const values = {
    integer: decimal(0),
    unsigned: decimal(0, 0n),
    decimal: decimal(25),
    currency: decimal(3),
    percent: decimal(8),
  };

  for (const [name, arbitrary] of Object.entries(values)) {
    test(`${name} comes back in ${locales.length} locales: as shown, as edited and as posted`, async () => {
      const type = numberTypes[name];
      for (const locale of locales) {
        const roundTrip = fc.property(arbitrary, currency, (value, code) => {
          const format = name === 'currency' ? { locale, currency: code, decimals: 3 } : { locale };
          for (const text of [type.format(value, format), type.edit(value, format)]) {
            const parsed = type.parse(text, format);
            // These two are shown with a fixed number of decimals, so trailing zeros may differ.
            const isSame = /currency|percent/.test(name)
              ? !parsed.error && compareDecimals(parsed, value) === 0
              : parsed === value;
            assert.ok(isSame, `${locale}: ${value} → ${text} → ${JSON.stringify(parsed)}`);
          }
          assert.equal(type.read(type.write(value, locale), locale), value);
        });
        await fc.assert(roundTrip, { seed: 1, numRuns: 60 });
      }
    });
  }

  const texts = {
    text: fc.string({ unit: 'grapheme' }),
    email: fc.emailAddress(),
    url: fc.webUrl(),
    tel: fc.stringMatching(/^\+?\d{3}[\d ()-]{0,9}\d$/),
  };
  for (const [name, arbitrary] of Object.entries(texts)) {
    test(`${name} comes back as it is`, async () => {
      const roundTrip = fc.property(arbitrary, fc.constantFrom(...locales), (text, locale) =>
        assert.equal(parse(name, locale, text), text),
      );
      await fc.assert(roundTrip, { seed: 1, numRuns: 500 });
    });
  }

  test('whatever is typed, no digit is made up or lost', async () => {
    const typed = fc.string({ unit: fc.constantFrom(...`0123456789.,' -+()e`), maxLength: 12 });
    const digitsOf = (text) => text.replace(/\D/g, '').replace(/^0+/, '');
    const keepsDigits = fc.property(typed, fc.constantFrom(...locales), (text, locale) => {
      const value = parse('decimal', locale, text);
      if (!value.startsWith('!')) assert.equal(digitsOf(value), digitsOf(text));
    });
    await fc.assert(keepsDigits, { seed: 1, numRuns: 5000 });
  });

  test('formatting never rounds', () => {
    const { currency, decimal: type } = numberTypes;
    assert.equal(currency.format('1.005', { locale: 'en', currency: 'USD' }), '$1.005');
    assert.equal(currency.format('18.0000', { locale: 'en', currency: 'USD' }), '$18.00');
    assert.equal(type.format(type.read('1E-7'), { locale: 'de' }), '0,0000001');
  });
});

describe('bounds and steps', () => {
  const check = (value, constraints) =>
    checkConstraints(numberTypes.decimal, value, constraints, { locale: 'de' });

  test('are exact', () => {
    assert.equal(check('0.3', { step: '0.1', min: '0.1', max: '0.30' }), undefined);
    assert.deepEqual(check('9007199254740993', { max: '9007199254740992' }).error, 'tooHigh');
    assert.deepEqual(check('-1.26', { step: '0.25' }), {
      error: 'offStep',
      values: { below: '-1,50', above: '-1,25' },
    });
  });

  test('an arrow key lands on a step, within the bounds', () => {
    assert.equal(stepNumber('0.2', '1', { step: '0.1' }, 1), '0.3');
    assert.equal(stepNumber('2.50', '1', {}, -1), '1.50');
    assert.equal(stepNumber('7', '1', { step: '5' }, -1), '5');
    assert.equal(stepNumber('10', '1', { step: '5', max: '12' }, 1), '10');
    assert.equal(stepNumber('', '1', { min: '3' }, 1), '3');
  });
});

test('a match ignores case and accents, and is found in the text as written', () => {
  const marked = (text, query) => text.slice(...(findMatch(text, query) ?? [0, 0]));
  assert.deepEqual(
    [
      marked('Côte de Blaye', 'COTE'),
      marked('Co\u0302te', 'cô'),
      marked('Große Straße', 'strasse'),
      marked('😀 Øl', 'ol'),
      marked('a.c', '.*'),
    ],
    ['Côte', 'Co\u0302', 'Straße', 'Øl', ''],
  );
});
