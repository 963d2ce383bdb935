import { html } from 'lit';
import { z } from 'zod';
import { LONG_TEXT } from './states.js';

export default {
  title: 'Form',
  parameters: { tag: 'mv-form' },
};

const half = { 'x-mv': { cols: 6 } };
const Order = z.object({
  customer: z.string().min(2),
  due: z.iso.date().meta(half),
  priority: z.enum(['low', 'normal', 'high']).default('normal').meta(half),
  payment: z.discriminatedUnion('method', [
    z.object({ method: z.literal('invoice'), days: z.int().min(0).max(90) }),
    z.object({ method: z.literal('transfer'), iban: z.string().meta({ title: 'IBAN' }) }),
  ]),
  lines: z.array(z.object({ product: z.string(), quantity: z.int().positive().default(1) })).min(1),
});
const order = {
  customer: 'Around the Horn',
  due: '2026-03-29',
  priority: 'high',
  payment: { method: 'invoice', days: 30 },
  lines: [{ product: 'Chai', quantity: 12 }],
};

export const FromZod = {
  args: { mode: 'edit', name: 'order' },
  render: ({ mode }) =>
    html`<mv-form .schema=${Order} .value=${mode === 'create' ? undefined : order}></mv-form>
      <p><button class="mv-button">Submit</button></p>`,
};

export const FromXml = {
  args: {
    definition: `<form version="1">
  <section title="Delivery" tab="true">
    <field name="method" editor="radios" default="pickup">
      <option value="pickup">Pick up</option><option value="post">By post</option>
    </field>
    <field name="street" required="true"><show-if field="method" value="post"/></field>
  </section>
  <section title="Notes" tab="true">
    <field name="notes" type="multiline" help="The driver reads these."/>
  </section>
</form>`,
  },
  render: ({ definition }) =>
    html`<mv-form .schema=${definition}></mv-form>
      <p><button class="mv-button">Submit</button></p>`,
};

export const WithErrors = {
  args: { error: 'This customer is blocked.', name: 'order' },
  render: ({ error }) =>
    html`<mv-form
      .schema=${Order}
      .value=${order}
      .errors=${{ customer: error, 'lines.0.quantity': 'Only 5 are in stock.' }}
    ></mv-form>`,
};

export const ReadOnly = {
  args: { mode: 'readonly' },
  render: () => html`<mv-form .schema=${Order} .value=${{ ...order, customer: LONG_TEXT }}></mv-form>`,
};

export const Disabled = {
  args: { disabled: true },
  render: ({ disabled }) =>
    html`<fieldset ?disabled=${disabled}>
      <legend>Closed order</legend>
      <mv-form .schema=${Order} .value=${order}></mv-form>
    </fieldset>`,
};
