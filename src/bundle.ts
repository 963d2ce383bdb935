/** The entry of `dist/mv-controls.js`, for pages with no bundler. */

import { installGlobals } from './client-api/index.ts';
import './define/index.ts';

installGlobals();
