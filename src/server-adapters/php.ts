import type { ServerAdapter } from './adapter.ts';
import { bracketed } from './spellings.ts';

export const php: ServerAdapter = {
  ...bracketed,
  // The last value wins, so the hidden input precedes the checkbox.
  checkbox: { value: '1', twin: { value: '0', first: true } },
  // max_input_vars and max_file_uploads: PHP drops the rest without an error.
  maxFields: 1000,
  maxFiles: 20,
  tunnelsMethod: true,
  csrf: [
    { in: 'cookie', name: 'XSRF-TOKEN', header: 'X-XSRF-TOKEN' },
    { in: 'meta', name: 'csrf-token', header: 'X-CSRF-TOKEN' },
    { in: 'field', name: '_token', header: 'X-CSRF-TOKEN' },
  ],
};
