import { html } from 'lit';
import { fieldName } from './names.js';

export default { title: 'View list', parameters: { tag: 'mv-view-list' } };

export const Payment = {
  argTypes: { value: { control: 'inline-radio', options: ['card', 'invoice'] } },
  args: { value: 'card', 'selected-class': 'active', name: 'Payment' },
  render: () =>
    html`<mv-view-list id="payment">
        <button type="button" data-mv-select="card">Card</button>
        <button type="button" data-mv-select="invoice">Invoice</button>
        <p class="fields" data-mv-view="card">
          <label>Name on the card <mv-text-box name="Holder" required></mv-text-box></label>
        </p>
        <p class="fields" data-mv-view="invoice">
          <label>Order number <mv-text-box name="OrderNumber" required></mv-text-box></label>
        </p>
      </mv-view-list>
      <label><input type="checkbox" data-mv-select="invoice" data-mv-for="payment" /> Pay by invoice</label>`,
};

export const OptionalSection = {
  args: { checked: false, post: 'selected' },
  render: ({ checked }, { globals }) =>
    html`<mv-view-list>
      <label
        ><input type="checkbox" data-mv-select="other" ?checked=${checked} /> Deliver to another
        address</label
      >
      <p class="fields" data-mv-view="other">
        <label
          >Street <mv-text-box name=${fieldName(globals, 'delivery', 'street')} required></mv-text-box
        ></label>
      </p>
    </mv-view-list>`,
};

export const Tabs = {
  argTypes: { value: { control: 'inline-radio', options: ['contact', 'address'] } },
  args: { value: 'contact', post: 'all' },
  render: () =>
    html`<mv-view-list tabs>
        <div aria-label="Customer">
          <button data-mv-select="contact">Contact</button>
          <button data-mv-select="address">Address</button>
        </div>
        <p class="fields" data-mv-view="contact">
          <label>Name <mv-text-box name="Name" value="Around the Horn"></mv-text-box></label>
        </p>
        <p class="fields" data-mv-view="address">
          <label>City <mv-text-box name="City" required></mv-text-box></label>
        </p>
      </mv-view-list>
      <button class="mv-button">Submit, and see the empty field come forward</button>`,
};
