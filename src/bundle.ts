/** The entry of `dist/mv-controls.js`, for pages with no bundler. */

import { mvcct } from './client-api/index.ts';
import './define/index.ts';

// A second copy of the script registers no tags, so it must not replace the functions of the first.
const page = globalThis as { mvcct?: object };
page.mvcct = { ...mvcct, ...page.mvcct };
