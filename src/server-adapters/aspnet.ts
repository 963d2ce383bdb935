import type { ServerAdapter } from './adapter.ts';
import { dotted } from './spellings.ts';

export const aspnet: ServerAdapter = {
  ...dotted,
  // Where `Lines.Index` fields exist, the binder reads only the indexes that they hold.
  markers: (list) => ({ ...dotted.markers(list), obsolete: `${list}.Index` }),
  // The binder takes the first value, so the hidden input follows the checkbox.
  checkbox: { value: 'true', twin: { value: 'false' } },
  invariantMarker: '__Invariant',
  maxFields: 1024,
  csrf: [
    { in: 'field', name: '__RequestVerificationToken', header: 'RequestVerificationToken' },
    { in: 'cookie', name: 'XSRF-TOKEN', header: 'X-XSRF-TOKEN' },
  ],
};
