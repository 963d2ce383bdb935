// What the manual's examples for the server take for granted.
import { DatabaseSync } from 'node:sqlite';
import * as http from 'node:http';
import * as kysely from 'kysely';
import * as server from 'mv-controls/server';
import * as stores from 'mv-controls/server/sql';
import { z } from 'zod';
import { connect } from '../../../examples/demo/database/connect.js';
import { createTables } from '../../../examples/demo/database/tables.js';
import { orderDefinition } from '../../support/order.js';

const db = connect(':memory:');
await createTables(db, false);
for (const table of [
  'users (id integer primary key, name text, updated_at timestamp, updated_by integer references users (id), deleted_at timestamp)',
  'posts (id integer primary key, title text)',
  'tags (id integer primary key, name text)',
  'post_tags (post_id integer references posts (id), tag_id integer references tags (id), primary key (post_id, tag_id))',
]) {
  await kysely.sql.raw(`create table ${table}`).execute(db);
}
const authorize = () => true;
const options = {
  path: '/api/users',
  store: stores.sqlStore(db, 'users'),
  schema: z.object({ name: z.string() }),
  authorize,
};
const body = new URLSearchParams('customer=Ada');
const request = new Request('http://localhost', { method: 'POST', body });
const given = { ...http, ...kysely, ...server, ...stores, DatabaseSync, db, body, request };
Object.assign(globalThis, given, { definition: orderDefinition, attributes: {}, stored: {} });
Object.assign(globalThis, { z, authorize, options, updateStock() {} });
