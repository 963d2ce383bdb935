// Is only type-checked: hooks get the transaction of their store, and options that name no transaction fit any store.
import type { Kysely } from 'kysely';
import { crudHandler, type CrudOptions, memoryStore } from 'mv-controls/server';
import { sqlStore, tableHandlers, type TablesOptions } from 'mv-controls/server/sql';
import { z } from 'zod';
import { mapStore } from './map-store.ts';

declare const db: Kysely<{ audit: { text: string } }>;
const shared = { path: '/notes', schema: z.object({}), authorize: () => true };

crudHandler({
  ...shared,
  store: mapStore('title'),
  hooks: { afterWrite: ({ transaction }) => transaction.log.push('') },
});
crudHandler({
  ...shared,
  store: sqlStore(db, 'notes'),
  hooks: {
    beforeWrite: ({ transaction }) => void transaction.insertInto('audit').values({ text: '' }),
    // @ts-expect-error: not a table
    afterWrite: ({ transaction }) => transaction.insertInto('absent'),
  },
});
void tableHandlers(db, {
  path: '/api',
  authorize: () => true,
  tables: [],
  hooks: { notes: { afterWrite: ({ transaction }) => transaction.insertInto('audit').values({ text: '' }) } },
});

let store = sqlStore(db, 'notes');
crudHandler<{ user: string }>({
  ...shared,
  store,
  stamps: { updatedBy: 'by', user: ({ context }) => context.user },
});
store = memoryStore();
declare const options: CrudOptions<{ user: string }>;
crudHandler({ ...options, store });
declare const tables: TablesOptions<{ user: string }>;
void tableHandlers(db, tables);
