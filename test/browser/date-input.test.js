import { expect } from 'chai';
import { itInZone } from './support/engine.js';
import { lines } from './support/markup.js';
import {
  inputOf,
  loadLanguage,
  messageOf,
  part,
  post,
  rowsOf,
  settle,
  show,
  takeErrors,
  until,
  violationsIn,
} from './support/page.js';
import { frame } from './support/scrolling.js';
import { click, keys, press, travelTo, type } from './support/user.js';

before(() => loadLanguage('de'));

async function dateInput(attributes, value = '') {
  const { form } = await show(
    `<mv-date-input ${attributes}><input name="D" value="${value}" aria-label="D"></mv-date-input><button>Save</button>`,
    { server: 'php' },
  );
  const element = form.firstElementChild;
  return { form, element, input: inputOf(element) };
}

async function openCalendar(element) {
  await click(part(element, 'calendar-button'));
  // The popup gets a height limit when it is in its final place.
  await until(
    () => part(element, 'popup')?.shadowRoot.activeElement && part(element, 'popup').style.maxHeight,
  );
  await frame();
  return part(element, 'popup').shadowRoot;
}

const focusedDay = (calendar) => calendar.activeElement.ariaLabel;

describe('<mv-date-input>', () => {
  afterEach(() => travelTo(undefined));

  itInZone('shows and reads each type in the locale’s order', async () => {
    const cases = [
      ['', '2026-03-29', '03/29/2026', '3-4-26', '2026-03-04'],
      ['lang="de"', '2026-03-29T00:00:00', '29.03.2026', '4. März 2026', '2026-03-04'],
      ['type="time"', '09:05:00', '9:05 AM', '2pm', '14:00'],
      [
        'type="datetime" lang="de"',
        '2026-03-29T02:30:15.123',
        '29.03.2026 02:30:15',
        '4.3.26 9:00',
        '2026-03-04T09:00',
      ],
      ['type="month" lang="fr"', '2026-03', 'mars 2026', '4/26', '2026-04'],
      ['type="week" lang="de"', '2026-W10', 'Woche 10, 2026', 'KW 7 2026', '2026-W07'],
      ['server-locale="de"', '29.03.2026 00:00:00', '03/29/2026', '3/4/26', '04.03.2026'],
    ];
    await travelTo('Europe/Berlin');
    for (const [attributes, value, text, typed, posted] of cases) {
      const { form, input } = await dateInput(attributes, value);
      input.focus();
      await press('End', 'Tab');
      expect([input.value, post(form), form.checkValidity()]).to.eql([text, [`D=${value}`], true]);
      await type(input, typed);
      expect(post(form)).to.eql([`D=${posted}`]);
      await type(input, text);
      expect(post(form), 'typed back').to.eql([`D=${value}`]);
    }
  });

  itInZone('posts the same day from Honolulu and Auckland, typed or picked', async () => {
    for (const zone of ['Pacific/Honolulu', 'Pacific/Auckland']) {
      await travelTo(zone);
      const { form, input, element } = await dateInput('', '2026-03-29');
      expect(input.value).to.equal('03/29/2026');
      await type(input, '3/4/2026');
      expect(post(form)).to.eql(['D=2026-03-04']);
      await openCalendar(element);
      await press('ArrowRight', 'Enter');
      expect(post(form)).to.eql(['D=2026-03-05']);
    }
  });

  itInZone('keeps the instant of a value with an offset, and names a time that is skipped', async () => {
    await travelTo('Europe/Berlin');
    const { form, input, element } = await dateInput('type="datetime" lang="de"', '2026-03-28T23:30:00Z');
    expect(input.value).to.equal('29.03.2026 00:30');
    await type(input, '29.3.2026 3:30');
    expect(post(form)).to.eql(['D=2026-03-29T01:30:00Z']);
    await type(input, '29.3.2026 2:30');
    input.blur();
    expect([input.value, messageOf(element)]).to.eql([
      '29.3.2026 2:30',
      'Diese Uhrzeit entfällt bei der Umstellung auf die Sommerzeit.',
    ]);

    const zoned = await dateInput('type="datetime" time-zone="Asia/Tokyo" with-offset');
    await type(zoned.input, '3/29/2026 2:30');
    expect(post(zoned.form)).to.eql(['D=2026-03-29T02:30:00+09:00']);
  });

  it('never rolls over, and refuses days out of bounds or disabled', async () => {
    const { input, element } = await dateInput(
      'min="2026-03-02" max="2026-03-31" disabled-days="sat sun 2026-03-10..2026-03-11"',
    );
    element.isDayDisabled = (date) => date === '2026-03-13';
    const messages = [];
    for (const text of ['2/30/2026', 'soon', '3/1/26', '4/1/26', '3/7/26', '3/11/26', '3/13/26', '3/12/26']) {
      await type(input, text);
      messages.push(input.validationMessage);
    }
    expect(messages).to.eql([
      'There is no such date.',
      'Enter a date, such as 12/31/2026.',
      'Enter 03/02/2026 or later.',
      'Enter 03/31/2026 or earlier.',
      ...Array(3).fill('This day is not available.'),
      '',
    ]);
  });

  it('is bound by another field of its own row', async () => {
    const period = (
      name,
    ) => `<mv-date-input><input name="${name('Start')}" value="2026-03-01"></mv-date-input>
      <mv-date-input min-field="Start" max-field="Deadline"><input name="${name('End')}" value="2026-03-10"></mv-date-input>`;
    const { form, list } = await show(
      `${lines({ extra: period })}<input type="date" name="Deadline" value="2026-12-31">`,
    );
    list.addRow({ Name: 'Rye' });
    const [starts, ends] = [0, 1].map((index) =>
      rowsOf(list).map((row) => row.querySelectorAll('mv-date-input')[index]),
    );
    await type(inputOf(starts[3]), '3/11/26');
    starts[1].value = '2026-03-12';
    await settle();
    expect(ends.map(messageOf)).to.eql([
      undefined,
      'Enter 03/12/2026 or later.',
      undefined,
      'Enter 03/11/2026 or later.',
    ]);
    form.elements.Deadline.value = '2026-03-05';
    form.elements.Deadline.dispatchEvent(new Event('change', { bubbles: true }));
    await settle();
    expect(messageOf(ends[0])).to.equal('Enter 03/05/2026 or earlier.');
    form.reset();
    await until(() => form.matches(':valid'));
  });

  it('reports wrong attributes', async () => {
    await dateInput('type="year" time-zone="Mars" disabled-days="caturday" min="3/4/26" min-field="Nothing"');
    await settle();
    expect(takeErrors().length).to.equal(5);
  });
});

describe('the calendar', () => {
  it('is used with the keyboard alone', async () => {
    const { form, input, element } = await dateInput('', '2026-01-31');
    input.focus();
    await press('Alt+ArrowDown');
    await until(() => part(element, 'popup'));
    const calendar = part(element, 'popup').shadowRoot;
    expect(await violationsIn(form)).to.eql([]);
    const days = [];
    for (const key of ['PageDown', 'ArrowRight', 'ArrowDown', 'End', 'Home', 'Shift+PageUp']) {
      await press(key);
      days.push(focusedDay(calendar).replace(/^\w+, /, ''));
    }
    expect(days).to.eql([
      'February 28, 2026',
      'March 1, 2026',
      'March 8, 2026',
      'March 14, 2026',
      'March 8, 2026',
      'March 8, 2025',
    ]);
    await press('Enter');
    expect([
      post(form),
      input.value,
      document.activeElement === input,
      part(element, 'popup'),
      form.submits,
    ]).to.eql([['D=2025-03-08'], '03/08/2025', true, null, 0]);
  });

  it('starts the week as the locale does, and mirrors its keys from right to left', async () => {
    const first = [];
    for (const lang of ['en-US', 'de', 'ar-EG" dir="rtl']) {
      const calendar = await openCalendar((await dateInput(`lang="${lang}"`, '2026-03-04')).element);
      first.push(calendar.querySelector('th').abbr);
    }
    expect(first).to.eql(['Sunday', 'Montag', 'السبت']);
    await press('ArrowLeft', 'Enter');
    expect(document.querySelector('mv-date-input').value).to.equal('2026-03-05');
  });

  it('offers no day that is out of bounds or disabled', async () => {
    const { form, element } = await dateInput(
      'min="2026-03-03" max="2026-03-09" disabled-days="sat sun"',
      '2026-03-06',
    );
    const calendar = await openCalendar(element);
    expect(
      [...calendar.querySelectorAll('td[aria-disabled=false]')].map((cell) => Number(cell.textContent)),
    ).to.eql([3, 4, 5, 6, 9]);
    await press('ArrowRight', 'Enter', 'PageDown');
    expect([post(form), focusedDay(calendar)]).to.eql([['D=2026-03-06'], 'Monday, March 9, 2026']);
    await click(calendar.querySelector('[aria-label*="March 3"]'));
    expect(post(form)).to.eql(['D=2026-03-03']);
  });

  it('picks a month, a week, and the day of a time, and goes to a typed year', async () => {
    for (const [kind, value, picked] of [
      ['month', '2026-11', '2027-02'],
      ['week', '2026-W53', '2027-W01'],
      ['datetime', '2026-03-04T14:30', '2026-03-11T14:30'],
    ]) {
      const { form, element } = await dateInput(`type="${kind}"`, value);
      await openCalendar(element);
      expect(await violationsIn(form)).to.eql([]);
      await press('ArrowDown', 'Enter');
      expect(post(form)).to.eql([`D=${picked}`]);
    }
    const { form, element } = await dateInput('', '2026-03-04');
    const calendar = await openCalendar(element);
    await click(calendar.querySelector('input'));
    await press('Control+a');
    await keys('1985');
    await click(calendar.querySelector('[aria-label=Next]'));
    await click(calendar.querySelector('[aria-label*="April 17"]'));
    expect(post(form)).to.eql(['D=1985-04-17']);
  });

  it('closes on its button, on leaving, and on Escape, which leaves a dialog open', async () => {
    const { form } = await show(
      '<dialog><mv-date-input name="D"></mv-date-input><p><button type="button">Next</button></dialog>',
    );
    const [dialog, element] = form.querySelectorAll('dialog, mv-date-input');
    dialog.showModal();
    for (const close of [
      () => click(part(element, 'calendar-button')),
      () => press('Tab'),
      () => click(inputOf(element)),
      () => press('Escape'),
    ]) {
      await openCalendar(element);
      await close();
      await until(() => !part(element, 'popup'));
      expect(dialog.open).to.equal(true);
    }
    expect(document.activeElement.ariaExpanded).to.equal('false');
  });
});

it('Escape closes a calendar, and only the next one closes the Bootstrap modal around it', async () => {
  const script = Object.assign(document.createElement('script'), {
    src: '/node_modules/bootstrap/dist/js/bootstrap.bundle.js',
  });
  await new Promise((resolve) => document.head.appendChild(script).addEventListener('load', resolve));
  const { form } = await show(
    '<div class="modal" tabindex="-1"><div class="modal-dialog"><mv-date-input name="D"></mv-date-input></div></div>',
  );
  const [modal, element] = form.querySelectorAll('.modal, mv-date-input');
  new window.bootstrap.Modal(modal, { backdrop: false }).show();
  await openCalendar(element);
  await press('Escape');
  expect([part(element, 'popup'), modal.matches('.show')]).to.eql([null, true]);
  await press('Escape');
  expect(modal.matches('.show')).to.equal(false);
});
