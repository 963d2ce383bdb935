/** The default adapter and the page's own. A text box needs no other, since no other has an invariant marker. */

import type { ServerAdapter } from './adapter.ts';
import { aspnet } from './aspnet.ts';

export const DEFAULT_ADAPTER = 'aspnet';

export const registered = new Map<string, ServerAdapter>([[DEFAULT_ADAPTER, aspnet]]);
