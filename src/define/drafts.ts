/** Looks for `data-mv-draft` in a page that may have no list and no `<mv-form>`, which look for it themselves. */

import { startPageFeatures } from '../components/rows/page-features.ts';
import { loadAlert } from '../dom/lazy/load-alert.ts';

let alert: HTMLElement | undefined;

function look(): void {
  alert?.remove();
  startPageFeatures(document, [document]).catch(() => {
    // A list has said so already.
    if (document.querySelector('[data-mv-part=retry]')) return;
    document.body.prepend((alert = loadAlert(document.body, look)));
  });
}

if (typeof document !== 'undefined') {
  look();
  for (const type of ['DOMContentLoaded', 'turbo:render', 'turbo:frame-load', 'htmx:load']) {
    addEventListener(type, look);
  }
}
