import { html } from 'lit';

export default {
  title: 'Date input',
  parameters: { tag: 'mv-date-input' },
};

export const Types = {
  args: { readonly: false, disabled: false, required: false },
  render: () =>
    html`<div class="fields">
      <label>Date <mv-date-input name="date" value="2026-03-29"></mv-date-input></label>
      <label>Time <mv-date-input type="time" name="time" value="14:30"></mv-date-input></label>
      <label
        >Date and time <mv-date-input type="datetime" name="at" value="2026-03-29T14:30"></mv-date-input
      ></label>
      <label>Month <mv-date-input type="month" name="month" value="2026-03"></mv-date-input></label>
      <label>Week <mv-date-input type="week" name="week" value="2026-W13"></mv-date-input></label>
    </div>`,
};

export const StartAndEnd = {
  args: { 'disabled-days': ['sat', 'sun'], readonly: false, disabled: false, required: false },
  render: () =>
    html`<div class="fields">
      <label>First day <mv-date-input name="start" value="2026-03-10"></mv-date-input></label>
      <label>Last day <mv-date-input name="end" value="2026-03-20" min-field="start"></mv-date-input></label>
    </div>`,
};

export const OneInstantInTwoZones = {
  args: { readonly: false, disabled: false, required: false },
  render: () =>
    html`<div class="fields">
      <label
        >Berlin
        <mv-date-input
          type="datetime"
          time-zone="Europe/Berlin"
          name="berlin"
          value="2026-03-28T23:30:00Z"
        ></mv-date-input
      ></label>
      <label
        >Tokyo
        <mv-date-input
          type="datetime"
          time-zone="Asia/Tokyo"
          name="tokyo"
          value="2026-03-28T23:30:00Z"
        ></mv-date-input
      ></label>
    </div>`,
};

export const States = {
  args: { readonly: false, required: false },
  render: () =>
    html`<div class="fields">
      <label>Invalid <mv-date-input name="late" value="2026-04-02" max="2026-03-31"></mv-date-input></label>
      <label>Blank <mv-date-input name="open" null-text="Open-ended"></mv-date-input></label>
      <label>Disabled <mv-date-input name="fixed" value="2026-03-29" disabled></mv-date-input></label>
    </div>`,
};
