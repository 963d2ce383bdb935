// What the manual's examples for the server take for granted.
import { DatabaseSync } from 'node:sqlite';
import * as http from 'node:http';
import * as kysely from 'kysely';
import * as server from 'mv-controls/server';
import * as stores from 'mv-controls/server/sql';
import { connect } from '../../../examples/demo/database/connect.js';
import { createTables } from '../../../examples/demo/database/tables.js';
import { orderDefinition } from '../../support/order.js';

const db = connect(':memory:');
await createTables(db, false);
const body = new URLSearchParams('customer=Ada');
const request = new Request('http://localhost', { method: 'POST', body });
const given = { ...http, ...kysely, ...server, ...stores, DatabaseSync, db, body, request };
Object.assign(globalThis, given, { definition: orderDefinition, attributes: {}, stored: {} });
