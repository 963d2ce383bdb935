import { Exchange } from './exchange.ts';
import { SourceEndpoint } from './source-endpoint.ts';

/** All that saving to a server needs, as one file to load. */
export const serverSaving = { Exchange, SourceEndpoint };
