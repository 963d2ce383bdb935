import { html } from 'lit';

export default { title: 'File input', parameters: { tag: 'mv-file-input' } };

const scan = { field: 'scan', type: 'file', accept: '.pdf,image/*', maxSize: 2_000_000 };

export const StoredFile = {
  args: { 'file-name': '', 'max-size': 2000000, required: false },
  render: () =>
    html`<div class="fields">
      <label for="scan">Scan</label>
      <mv-file-input>
        <input type="hidden" name="Scan" value="/files/7/lease.pdf" />
        <input type="file" id="scan" name="Scan" accept=".pdf,image/*" />
      </mv-file-input>
    </div>`,
};

export const InAGrid = {
  parameters: { tag: 'mv-grid' },
  args: { caption: 'Documents', 'row-buttons': ['delete'] },
  render: () =>
    html`<mv-grid
      mode="batch"
      name="documents"
      .columns=${[{ field: 'title' }, scan]}
      .rows=${[
        { id: 1, title: 'Lease', scan: '/files/7/lease.pdf' },
        { id: 2, title: 'Deed', scan: null },
      ]}
    ></mv-grid>`,
};

export const States = {
  args: { 'file-name': '', 'max-size': 2_000_000 },
  render: () =>
    html`<div class="fields">
      <label for="required">Required</label>
      <mv-file-input required><input type="file" id="required" name="required" /></mv-file-input>
      <label for="disabled">Disabled</label>
      <mv-file-input value="/files/7/lease.pdf"
        ><input type="file" id="disabled" name="disabled" disabled
      /></mv-file-input>
      <button class="mv-button">Submit, to see the invalid one</button>
    </div>`,
};
