import type { ServerAdapter } from './adapter.ts';
import { dotted } from './spellings.ts';

const headerMeta = '_csrf_header';

export const spring: ServerAdapter = {
  ...dotted,
  checkbox: { value: 'true', twin: { prefix: '_', value: 'on' } },
  // WebDataBinder's field marker and field default.
  companionPrefixes: ['_', '!'],
  // Tomcat's maxParameterCount and maxPartCount, as Spring Boot 4 sets them.
  maxFields: 1000,
  maxParts: 50,
  // DataBinder's autoGrowCollectionLimit.
  maxRows: 256,
  csrf: [
    { in: 'cookie', name: 'XSRF-TOKEN', header: 'X-XSRF-TOKEN', headerMeta },
    { in: 'meta', name: '_csrf', header: 'X-CSRF-TOKEN', headerMeta },
    { in: 'field', name: '_csrf', header: 'X-CSRF-TOKEN', headerMeta },
  ],
};
