import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import * as fc from 'fast-check';
import { dateTypes } from '../../src/values/date-types.ts';
import { mondayOf, weekOf } from '../../src/values/iso-date.ts';
import { locales } from './locales.js';

const parse = (type, locale, text, format) => {
  const result = dateTypes[type].parse(text, { locale, timeZone: 'UTC', ...format });
  return result.error ? `!${result.error}` : result;
};

describe('typed dates', () => {
  const cases = [
    [
      'date',
      'en-US',
      '2026-03-04',
      [
        '3/4/2026',
        '3-4-26',
        'Mar 4, 2026',
        '2026-03-04',
        '4 march 26',
        '03042026',
        'Wednesday, March 4th, 2026',
      ],
    ],
    ['date', 'en-GB', '2026-03-04', ['4/3/2026', '4.3.26', '040326', '2026/3/4']],
    ['date', 'de', '2026-03-04', ['4/3/2026', '4.3.26', '4. März 2026', '4 marz 2026', '4 Mar 2026']],
    ['date', 'de', '1997-03-03', ['3. Mrz 97', '03-Mrz-1997', '3. Maerz 1997']],
    ['date', 'de', '2026-01-03', ['3. Jän. 2026', '3. Jänner 2026']],
    ['date', 'th', '2026-10-10', ['10/10/2569', '10 ตุลาคม 2569', '๑๐/๑๐/๒๕๖๙', '10/10/2026']],
    ['date', 'th', '2024-02-29', ['29/2/2567']],
    ['date', 'th', '2569-10-10', ['2569-10-10']],
    ['date', 'en-GB', '2569-10-10', ['10/10/2569']],
    ['datetime', 'th', '2026-10-10T14:00', ['10/10/2569 14:00']],
    ['month', 'th', '2026-10', ['10/2569']],
    ['date', 'th', '!notDate', ['10/10/69', '101069']],
    ['date', 'fa', '!notDate', ['1405/07/18']],
    ['date', 'ja', '2026-03-04', ['2026年3月4日', '２０２６／３／４', '26/3/4', '20260304']],
    ['date', 'es', '2026-03-04', ['4 de marzo de 2026']],
    ['date', 'en-US', '1985-09-01', ['Sept 1 85']],
    [
      'date',
      'en-US',
      '!noSuchDate',
      ['2/30/2026', '30 February 2026', '13/1/2026', '2/29/2025', '2026-02-30', '0/0/0000'],
    ],
    [
      'date',
      'en-US',
      '!notDate',
      ['3/4', '3/4/202', '3/4/2026 x', '3/4/2026/5', 'Mar Apr 2026', '-3/4/26', '3/4/26 pm', '3+4+26'],
    ],
    ['date', 'fr', '!notDate', ['4 jui 2026']],
    ['date', 'sv', '!notDate', ['4/3/2026']],
    ['time', 'en-US', '14:00', ['2pm', '2:00 PM', '14:00', '2 p.m.', '1400', '2p', '14']],
    ['time', 'en-US', '00:30', ['12:30 am', '0:30', '030']],
    ['time', 'de', '14:05', ['14.05', '14:05 Uhr']],
    ['time', 'fr', '14:05', ['14h05']],
    ['time', 'en-US', '!noSuchTime', ['24:00', '9:60']],
    ['time', 'en-US', '!notTime', ['14 am', '2:5', '14:00-15:00', '14:00+02:00', 'noon']],
    [
      'datetime',
      'en-US',
      '2026-03-04T14:00',
      [
        '3/4/26 2pm',
        'March 4, 2026 at 2:00 PM',
        '2026-03-04 14:00',
        '14:00 3/4/2026',
        '2026-03-04T15:00+01:00',
      ],
    ],
    ['datetime', 'fr', '2026-03-04T12:00', ['4 mars 2026 à 12:00']],
    ['datetime', 'en-US', '!notDateTime', ['3/4/2026', '2026-03-04']],
    ['month', 'de', '2026-03', ['März 2026', '3/2026', '2026-03', '3.26']],
    ['month', 'de', '!noSuchDate', ['13/2026']],
    ['week', 'de', '2026-W53', ['2026-W53', 'KW 53 2026', '53/26']],
    ['week', 'de', '!noSuchDate', ['2025-W53', '0/2026']],
  ];
  for (const [type, locale, value, texts] of cases) {
    for (const text of texts) {
      test(`${type} in ${locale}: "${text}" is ${value}`, () =>
        assert.equal(parse(type, locale, text), value));
    }
  }
});

describe('dates, formatted and parsed again', () => {
  const instant = (min, max) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });
  const stamp = fc
    .oneof(instant('0001-01-08', '9999-12-24'), instant('1990-01-01', '2040-01-01'))
    .map((date) => date.toISOString());
  const withSeconds = (text) => text.replace(/(:\d\d):00$/, '$1');
  const values = {
    date: stamp.map((iso) => iso.slice(0, 10)),
    time: fc.oneof(
      stamp.map((iso) => iso.slice(11, 16)),
      stamp.map((iso) => withSeconds(iso.slice(11, 19))),
    ),
    datetime: fc.oneof(
      stamp.map((iso) => iso.slice(0, 16)),
      stamp.map((iso) => withSeconds(iso.slice(0, 19))),
    ),
    month: stamp.map((iso) => iso.slice(0, 7)),
    week: stamp.map((iso) => weekOf(iso.slice(0, 10))),
  };

  for (const [name, arbitrary] of Object.entries(values)) {
    test(`${name} comes back in ${locales.length} locales, as shown and as posted`, async () => {
      const type = dateTypes[name];
      for (const locale of locales) {
        const roundTrip = fc.property(arbitrary, (value) => {
          const text = type.format(value, { locale });
          assert.equal(parse(name, locale, text), value, `${locale}: ${value} → ${text}`);
          assert.equal(type.read(type.write?.(value, locale) ?? value, locale), value, locale);
        });
        await fc.assert(roundTrip, { seed: 1, numRuns: 80 });
      }
    });
  }

  test('every month is read by its long and its short name', () => {
    for (const locale of locales) {
      for (const month of ['long', 'short']) {
        const formatter = new Intl.DateTimeFormat(locale, {
          year: 'numeric',
          month,
          day: 'numeric',
          calendar: 'gregory',
          timeZone: 'UTC',
        });
        for (let index = 0; index < 12; index++) {
          const date = new Date(Date.UTC(2026, index, 5));
          assert.equal(
            parse('date', locale, formatter.format(date)),
            date.toISOString().slice(0, 10),
            `${locale} ${formatter.format(date)}`,
          );
        }
      }
    }
  });

  test('a value with an offset keeps its instant in any zone', async () => {
    const zones = fc.constantFrom(
      'Pacific/Honolulu',
      'Pacific/Auckland',
      'Europe/Berlin',
      'Asia/Kathmandu',
      'Australia/Lord_Howe',
    );
    const nearChanges = fc.oneof(
      instant('1990-01-01', '2040-01-01'),
      instant('2026-10-24T23:00Z', '2026-10-25T03:00Z'),
    );
    const roundTrip = fc.property(
      nearChanges,
      zones,
      fc.constantFrom('Z', '+05:30', '-08:00'),
      (date, timeZone, offset) => {
        const loaded = date.toISOString().slice(0, 19) + offset;
        const format = { locale: 'de', timeZone, loaded };
        assert.equal(parse('datetime', 'de', dateTypes.datetime.format(loaded, format), format), loaded);
      },
    );
    await fc.assert(roundTrip, { seed: 1, numRuns: 2000 });
  });
});

describe('time zones', () => {
  const berlin = { timeZone: 'Europe/Berlin' };

  test('a time that daylight saving skips is named as such', () => {
    assert.equal(parse('datetime', 'de', '29.3.2026 2:30', berlin), '!skippedTime');
    assert.equal(parse('datetime', 'de', '29.3.2026 3:00', berlin), '2026-03-29T03:00');
  });

  test('a new time takes the offset of its own day', () => {
    const format = { ...berlin, withOffset: true };
    assert.equal(parse('datetime', 'de', '1.1.2026 9:00', format), '2026-01-01T09:00:00+01:00');
    assert.equal(parse('datetime', 'de', '1.7.2026 9:00', format), '2026-07-01T09:00:00+02:00');
  });

  test('an edit in the repeated hour stays on its side', () => {
    const edited = (loaded, text) => parse('datetime', 'de', text, { ...berlin, loaded });
    assert.equal(edited('2026-10-25T00:55:00Z', '25.10.2026 2:05'), '2026-10-25T00:05:00Z');
    assert.equal(edited('2026-10-25T01:05:00Z', '25.10.2026 2:55'), '2026-10-25T01:55:00Z');
  });
});

test('what servers write for a date is read', () => {
  const { date, time, datetime } = dateTypes;
  assert.deepEqual(
    [
      date.read('2026-03-29T00:00:00'),
      date.read('29.03.2026 00:00:00', 'de'),
      time.read('14:00:00.0000000'),
      datetime.read('2026-03-29 02:30:15 +0100'),
      date.read('3/4/2026'),
    ],
    ['2026-03-29', '2026-03-29', '14:00:00.0000000', '2026-03-29T02:30:15+01:00', undefined],
  );
});

test('ISO weeks cross the turn of the year', () => {
  assert.deepEqual(
    [weekOf('2027-01-03'), weekOf('2024-12-30'), mondayOf('2026-W01')],
    ['2026-W53', '2025-W01', '2025-12-29'],
  );
});
