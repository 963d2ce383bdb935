// A form beside its definition, which is redrawn as that is edited.
import { readFileSync } from 'node:fs';
import { html } from '../pages/html.js';
import { layout } from '../pages/layout.js';

const definition = readFileSync(new URL('application.xml', import.meta.url), 'utf8');

export function designerPage({ path }) {
  const head = html`<script type="module" src="/public/designer.js"></script>`;
  const content = html`<div class="heading"><h1>Form designer</h1></div>
    <div class="designer">
      <section class="card">
        <h2><label for="definition">Definition, in XML or JSON, or a JSON Schema</label></h2>
        <textarea id="definition" wrap="off" spellcheck="false" aria-describedby="fault">
${definition}</textarea>
        <p id="fault" role="status"></p>
      </section>
      <form class="card">
        <mv-form warn-unsaved></mv-form>
        <p class="buttons">
          <button type="reset" class="button">Reset</button
          ><button class="button primary">Show the value</button>
        </p>
      </form>
    </div>
    <mv-dialog heading="The form’s value">
      <mv-view-list tabs>
        <div aria-label="Format">
          <button data-mv-select="json">JSON</button><button data-mv-select="xml">XML</button>
        </div>
        <div data-mv-view="json"><pre id="json"></pre></div>
        <div data-mv-view="xml"><pre id="xml"></pre></div>
      </mv-view-list>
    </mv-dialog>`;
  return layout('Form designer', content, { head, path });
}
