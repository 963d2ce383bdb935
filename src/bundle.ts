/** The entry of `dist/mv-controls.js`, for pages with no bundler. */

import { installGlobals } from './client-api/index.ts';
import type { JQueryWithValidation } from './client-api/jquery-validation.ts';
import './define/index.ts';

installGlobals();

async function meetJquery(): Promise<void> {
  const { jQuery } = globalThis as { jQuery?: JQueryWithValidation };
  if (!(jQuery && 'validator' in jQuery && 'unobtrusive' in jQuery.validator)) return;
  (await import('./client-api/jquery-validation.ts')).followJqueryValidation(jQuery);
}

// Its scripts may be deferred, and come after this one.
void meetJquery();
addEventListener('DOMContentLoaded', () => void meetJquery());
