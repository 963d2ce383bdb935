import { sql } from 'kysely';
import { connect, isPostgres } from './connect.js';
import { loadData } from './data.js';
import { trackOrderVersions } from './order-versions.js';
import { addShipments } from './shipments.js';
import { createTables } from './tables.js';
import { addTagsAndAttachments } from './tags-and-attachments.js';

/** Each brings the database from the version that is its index to the next. Append; never edit. */
const migrations = [
  (db, isPostgres) => createTables(db, isPostgres).then(() => loadData(db, isPostgres)),
  trackOrderVersions,
  addShipments,
  addTagsAndAttachments,
];

export async function openDatabase(address) {
  const db = connect(address);
  const create = () =>
    sql`create table if not exists demo_versions (version integer primary key)`.execute(db);
  // PostgreSQL refuses the second of two instances that make it at the same moment.
  await create().catch(create);
  const { version } = await db
    .selectFrom('demo_versions')
    .select(sql`coalesce(max(version), 0)`.as('version'))
    .executeTakeFirst();
  if (version > migrations.length) {
    await db.destroy();
    throw new Error('The database was written by a newer version of the demo.');
  }

  for (const [index, migrate] of migrations.entries()) {
    if (index < version) continue;
    await db.transaction().execute(async (transaction) => {
      // Of two instances that start together, the second waits here and then finds the work done.
      const isFirst = await transaction
        .insertInto('demo_versions')
        .values({ version: index + 1 })
        .onConflict((conflict) => conflict.doNothing())
        .returning('version')
        .executeTakeFirst();
      if (isFirst) await migrate(transaction, isPostgres(address));
    });
  }
  return db;
}
