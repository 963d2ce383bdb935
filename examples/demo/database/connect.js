import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { Kysely, PostgresDialect, SqliteDialect } from 'kysely';
import pg from 'pg';

export const isPostgres = (address) => /^postgres(ql)?:/.test(address);

/** `address` is a PostgreSQL URL or the path of a SQLite file. `options` are Kysely's. */
export function connect(address, options) {
  return new Kysely({ dialect: isPostgres(address) ? postgres(address) : sqlite(address), ...options });
}

function postgres(connectionString) {
  const types = new pg.TypeOverrides();
  // The driver would make a date into midnight in this machine's time zone.
  types.setTypeParser(pg.types.builtins.DATE, String);
  const pool = new pg.Pool({ connectionString, types });
  // Without a listener, an idle connection that breaks would end the process.
  pool.on('error', (error) => console.error(error.message));
  return new PostgresDialect({ pool });
}

/** Node's own SQLite, in the shape of better-sqlite3, which is what Kysely expects. */
function sqlite(file) {
  mkdirSync(dirname(file), { recursive: true });
  const db = new DatabaseSync(file, { timeout: 10_000 });
  db.exec('pragma journal_mode = wal');
  const prepare = (text) => {
    const statement = db.prepare(text);
    return {
      reader: statement.columns().length > 0,
      all: (values) => statement.all(...values),
      run: (values) => statement.run(...values),
    };
  };
  return new SqliteDialect({ database: { prepare, close: () => db.close() } });
}
