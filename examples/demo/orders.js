// Reading and saving orders.
import { sql } from 'kysely';

const MAX_MATCHES = 20;
const USUAL_TAGS = ['Export', 'Gift', 'Key account', 'Repeat order', 'Sample', 'Urgent'];

const COLUMNS =
  'reference ordered_on required_on shipper_id freight address city country payment due_days invoice_email paid_on'.split(
    ' ',
  );

/** SQLite gives a number, which holds the columns' nine digits exactly. */
const money = (amount) => Number(amount).toFixed(2);

const all = async (db, statement) => (await statement.execute(db)).rows;

async function withLines(db, order) {
  const lines = await all(
    db,
    sql`select line.id, position, product_id, name as product, line.price, quantity, discount
      from order_lines as line join products on products.id = product_id
      where order_id = ${order.id} order by position`,
  );
  return {
    ...order,
    freight: money(order.freight),
    lines: lines.map((line) => ({ ...line, price: money(line.price) })),
  };
}

const collator = new Intl.Collator('en', { sensitivity: 'base' });

/** The databases' own comparisons would tell `cote` from `Côte`, and SQLite's also `å` from `Å`. */
function contains(text, search) {
  const [whole, part] = [text, search].map((each) => each.normalize());
  const starts = Array.from({ length: whole.length - part.length + 1 }, (_, index) => index);
  return starts.some((start) => collator.compare(whole.slice(start, start + part.length), part) === 0);
}

export async function findOrder(db, id) {
  const [order] = await all(
    db,
    sql`select orders.*, name as customer, contact
      from orders join customers on customers.id = customer_id where orders.id = ${id}`,
  );
  const instructions = await all(
    db,
    sql`select text from order_instructions where order_id = ${id} order by position`,
  );
  const handling = await all(db, sql`select handling_id from order_handlings where order_id = ${id}`);
  const tags = await all(db, sql`select tag from order_tags where order_id = ${id} order by position`);
  const [attachment] = await all(db, sql`select name from order_attachments where order_id = ${id}`);
  return (
    order && {
      ...(await withLines(db, order)),
      instructions: instructions.map(({ text }) => text),
      handling: handling.map(({ handling_id }) => handling_id),
      tags: tags.map(({ tag }) => tag),
      attachment: attachment?.name,
    }
  );
}

export function findAttachment(db, id) {
  return db.selectFrom('order_attachments').selectAll().where('order_id', '=', id).executeTakeFirst();
}

export async function searchTags(db, search) {
  const used = await all(db, sql`select distinct tag from order_tags`);
  const tags = new Set([...USUAL_TAGS, ...used.map(({ tag }) => tag)]);
  return [...tags]
    .filter((tag) => contains(tag, search))
    .sort(collator.compare)
    .slice(0, MAX_MATCHES);
}

export async function catalogue(db) {
  const products = await all(db, sql`select id, name, price, discontinued from products order by name`);
  return {
    products: products.map((product) => ({ ...product, price: money(product.price) })),
    shippers: await all(db, sql`select * from shippers order by name`),
    places: await all(db, sql`select * from places order by country, city`),
    handlings: await all(db, sql`select * from handlings order by id`),
  };
}

export async function searchProducts(db, search) {
  const { products } = await catalogue(db);
  return products.filter(({ name }) => contains(name, search)).slice(0, MAX_MATCHES);
}

export async function citiesOf(db, country) {
  const { places } = await catalogue(db);
  return places.filter((place) => place.country === country).map(({ city }) => city);
}

/** Applies a post in one transaction. Returns false, having changed nothing, if someone else has saved the order since. */
export async function saveOrder(db, id, order, changes) {
  const { attachment: file, removesAttachment } = order;
  const attachments = file ? [{ name: file.name, content: Buffer.from(await file.arrayBuffer()) }] : [];
  return db.transaction().execute(async (transaction) => {
    const { numUpdatedRows } = await transaction
      .updateTable('orders')
      .set(Object.fromEntries(COLUMNS.map((column) => [column, order[column] ?? null])))
      .set({ version: order.version + 1 })
      .where('id', '=', id)
      .where('version', '=', order.version)
      .executeTakeFirst();
    if (numUpdatedRows === 0n) return false;

    await saveLines(transaction, id, order.lines, changes);
    const replace = async (table, rows) => {
      await transaction.deleteFrom(table).where('order_id', '=', id).execute();
      for (const row of rows) {
        await transaction
          .insertInto(table)
          .values({ order_id: id, ...row })
          .execute();
      }
    };
    await replace(
      'order_handlings',
      Array.from(new Set(order.handling), (handling_id) => ({ handling_id })),
    );
    await replace(
      'order_instructions',
      order.instructions.map((text, index) => ({ position: index + 1, text })),
    );
    await replace(
      'order_tags',
      Array.from(new Set(order.tags), (tag, index) => ({ position: index + 1, tag })),
    );
    if (file || removesAttachment) await replace('order_attachments', attachments);
    return true;
  });
}

async function saveLines(db, order_id, lines, { inserted, updated, deleted }) {
  // A posted key proves nothing, so every statement is held to this order.
  const only = (line) => (where) => where.and({ order_id, id: line.id });
  const valuesOf = (line) => {
    const { product_id, price, quantity, discount } = line;
    return { order_id, position: lines.indexOf(line) + 1, product_id, price, quantity, discount };
  };
  const insert = (line) => db.insertInto('order_lines').values(valuesOf(line)).execute();

  for (const line of deleted) await db.deleteFrom('order_lines').where(only(line)).execute();
  for (const line of updated) {
    const [{ numUpdatedRows }] = await db
      .updateTable('order_lines')
      .set(valuesOf(line))
      .where(only(line))
      .execute();
    // A line that someone else has deleted, and that this user still wants, is saved as a new one.
    if (numUpdatedRows === 0n) await insert(line);
  }
  for (const line of inserted) await insert(line);
}
