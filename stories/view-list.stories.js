import { html } from 'lit';

export default { title: 'View list', component: 'mv-view-list' };

export const Payment = {
  render: () =>
    html`<mv-view-list id="payment" name="Payment" value="card" selected-class="active">
        <button type="button" data-mv-select="card">Card</button>
        <button type="button" data-mv-select="invoice">Invoice</button>
        <p class="fields" data-mv-view="card">
          <label>Name on the card <input name="Holder" required /></label>
        </p>
        <p class="fields" data-mv-view="invoice">
          <label>Order number <input name="OrderNumber" required /></label>
        </p>
      </mv-view-list>
      <label><input type="checkbox" data-mv-select="invoice" data-mv-for="payment" /> Pay by invoice</label>`,
};

export const OptionalSection = {
  render: () =>
    html`<mv-view-list>
      <label><input type="checkbox" data-mv-select="other" /> Deliver to another address</label>
      <p class="fields" data-mv-view="other">
        <label>Street <input name="Delivery.Street" required /></label>
      </p>
    </mv-view-list>`,
};

export const Tabs = {
  render: () =>
    html`<mv-view-list tabs post="all">
        <div aria-label="Customer">
          <button data-mv-select="contact">Contact</button>
          <button data-mv-select="address">Address</button>
        </div>
        <p class="fields" data-mv-view="contact">
          <label>Name <input name="Name" value="Around the Horn" /></label>
        </p>
        <p class="fields" data-mv-view="address">
          <label>City <input name="City" required /></label>
        </p>
      </mv-view-list>
      <button>Submit, and see the empty field come forward</button>`,
};
