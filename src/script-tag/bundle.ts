/** The entry of `dist/mv-controls.js` and `dist/mv-controls-all.js`, for pages with no bundler. */

import '../define/index.ts';
import { startGlobals } from './globals.ts';

startGlobals();
// jQuery's scripts may be deferred, and come after this one.
addEventListener('DOMContentLoaded', startGlobals);
