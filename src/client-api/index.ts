import { registerMessages } from '../components/feedback/messages.ts';
import { adapters, registerAdapter } from '../server-adapters/index.ts';

/** The library's functions under one name. `dist/mv-controls.js` makes it the global `mvcct`. */
export const mvcct = { adapters, registerAdapter, registerMessages };
