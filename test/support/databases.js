// Empty databases: SQLite always, and PostgreSQL where TEST_DATABASE_URL names a server that may be given new ones.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { connect } from '../../examples/demo/database/connect.js';

const server = process.env.TEST_DATABASE_URL;

export const engines = server ? ['SQLite', 'PostgreSQL'] : ['SQLite'];

/** Gives its address, and a function that removes it. */
export async function createDatabase(engine) {
  if (engine === 'SQLite') {
    const folder = mkdtempSync(join(tmpdir(), 'mv-test-'));
    return { address: join(folder, 'test.sqlite'), drop: () => rmSync(folder, { recursive: true }) };
  }
  const name = `mv_test_${crypto.randomUUID().slice(0, 8)}`;
  const run = async (statement) => {
    const db = connect(server);
    await statement.execute(db).finally(() => db.destroy());
  };
  await run(sql`create database ${sql.id(name)}`);
  const { href } = Object.assign(new URL(server), { pathname: `/${name}` });
  return { address: href, drop: () => run(sql`drop database ${sql.id(name)} with (force)`) };
}
