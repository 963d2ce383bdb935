import { html } from 'lit';

export default { title: 'File input', component: 'mv-file-input' };

const scan = { field: 'scan', type: 'file', accept: '.pdf,image/*', maxSize: 2_000_000 };

export const StoredFile = {
  render: () =>
    html`<div class="fields">
      <label for="scan">Scan</label>
      <mv-file-input max-size="2000000">
        <input type="hidden" name="Scan" value="/files/7/lease.pdf" />
        <input type="file" id="scan" name="Scan" accept=".pdf,image/*" />
      </mv-file-input>
    </div>`,
};

export const InAGrid = {
  render: () =>
    html`<mv-grid
      mode="batch"
      name="documents"
      caption="Documents"
      .columns=${[{ field: 'title' }, scan]}
      .rows=${[
        { id: 1, title: 'Lease', scan: '/files/7/lease.pdf' },
        { id: 2, title: 'Deed', scan: null },
      ]}
    ></mv-grid>`,
};

export const States = {
  render: () =>
    html`<div class="fields">
      <label for="required">Required</label>
      <mv-file-input required><input type="file" id="required" name="required" /></mv-file-input>
      <label for="disabled">Disabled</label>
      <mv-file-input value="/files/7/lease.pdf"
        ><input type="file" id="disabled" name="disabled" disabled
      /></mv-file-input>
      <button>Submit, to see the invalid one</button>
    </div>`,
};
