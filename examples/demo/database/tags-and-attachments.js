import { sql } from 'kysely';
import { trackPartVersions } from './order-versions.js';

/** Gives each order any number of tags, and at most one attachment. */
export async function addTagsAndAttachments(db, isPostgres) {
  await sql`create table order_tags (
    order_id integer not null references orders on delete cascade, position integer not null, tag text not null,
    primary key (order_id, tag)
  )`.execute(db);
  await sql`create table order_attachments (
    order_id integer primary key references orders on delete cascade, name text not null,
    content ${sql.raw(isPostgres ? 'bytea' : 'blob')} not null
  )`.execute(db);
  await trackPartVersions(db, isPostgres, ['order_tags', 'order_attachments']);
}
