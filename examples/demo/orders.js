// Reading and saving orders.
import { transaction } from './database.js';

export const PAGE_SIZE = 20;

const COLUMNS =
  'reference ordered_on required_on shipper_id freight address city country payment due_days invoice_email paid_on'.split(
    ' ',
  );

const linesOf = (db, id) =>
  db
    .prepare(
      `SELECT line.id, position, product_id, name AS product, line.price, quantity, discount
       FROM order_lines AS line JOIN products ON products.id = product_id WHERE order_id = ? ORDER BY position`,
    )
    .all(id);

export function listOrders(db, search, page) {
  const matching = `FROM orders JOIN customers ON customers.id = customer_id
    WHERE instr(lower(orders.id || ' ' || name || ' ' || city || ' ' || country), lower(?))`;
  const { count } = db.prepare(`SELECT count(*) AS count ${matching}`).get(search);
  const orders = db
    .prepare(`SELECT orders.*, name AS customer ${matching} ORDER BY orders.id LIMIT ? OFFSET ?`)
    .all(search, PAGE_SIZE, (page - 1) * PAGE_SIZE);
  return { count, orders: orders.map((order) => ({ ...order, lines: linesOf(db, order.id) })) };
}

export function findOrder(db, id) {
  const order = db
    .prepare(
      'SELECT orders.*, name AS customer, contact FROM orders JOIN customers ON customers.id = customer_id WHERE orders.id = ?',
    )
    .get(id);
  const instructions = db
    .prepare('SELECT text FROM order_instructions WHERE order_id = ? ORDER BY position')
    .all(id);
  const handling = db.prepare('SELECT handling_id FROM order_handlings WHERE order_id = ?').all(id);
  return (
    order && {
      ...order,
      lines: linesOf(db, id),
      instructions: instructions.map(({ text }) => text),
      handling: handling.map(({ handling_id }) => handling_id),
    }
  );
}

export function catalogue(db) {
  return {
    products: db.prepare('SELECT * FROM products ORDER BY name').all(),
    shippers: db.prepare('SELECT * FROM shippers ORDER BY name').all(),
    places: db.prepare('SELECT * FROM places ORDER BY country, city').all(),
    handlings: db.prepare('SELECT * FROM handlings ORDER BY id').all(),
  };
}

/** SQLite's own comparison would tell `cote` from `Côte`. */
export function searchProducts(db, search) {
  const plain = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return catalogue(db)
    .products.filter(({ name }) => plain(name).includes(plain(search)))
    .slice(0, PAGE_SIZE);
}

export function citiesOf(db, country) {
  return db
    .prepare('SELECT city FROM places WHERE country = ? ORDER BY city')
    .all(country)
    .map(({ city }) => city);
}

/** Applies a post in one transaction. Returns false, having changed nothing, if someone else has saved the order since. */
export function saveOrder(db, id, order, { inserted, updated, deleted }) {
  return transaction(db, () => {
    const { changes } = db
      .prepare(
        `UPDATE orders SET ${COLUMNS.map((column) => `${column} = ?`)}, version = version + 1 WHERE id = ? AND version = ?`,
      )
      .run(...COLUMNS.map((column) => order[column] ?? null), id, order.version);
    if (changes === 0) return false;

    // A posted key proves nothing, so every statement is held to this order.
    const remove = db.prepare('DELETE FROM order_lines WHERE order_id = ? AND id = ?');
    const update = db.prepare(
      'UPDATE order_lines SET position = ?, product_id = ?, price = ?, quantity = ?, discount = ? WHERE order_id = ? AND id = ?',
    );
    const insert = db.prepare(
      'INSERT INTO order_lines (position, product_id, price, quantity, discount, order_id) VALUES (?, ?, ?, ?, ?, ?)',
    );
    const valuesOf = (line) => [
      order.lines.indexOf(line) + 1,
      line.product_id,
      line.price,
      line.quantity,
      line.discount,
      id,
    ];
    for (const line of deleted) remove.run(id, line.id);
    // A line that someone else has deleted, and that this user still wants, is saved as a new one.
    for (const line of updated) {
      if (update.run(...valuesOf(line), line.id).changes === 0) insert.run(...valuesOf(line));
    }
    for (const line of inserted) insert.run(...valuesOf(line));

    db.prepare('DELETE FROM order_handlings WHERE order_id = ?').run(id);
    const handle = db.prepare('INSERT OR IGNORE INTO order_handlings VALUES (?, ?)');
    for (const handling of order.handling) handle.run(id, handling);

    db.prepare('DELETE FROM order_instructions WHERE order_id = ?').run(id);
    const instruct = db.prepare('INSERT INTO order_instructions VALUES (?, ?, ?)');
    for (const [index, text] of order.instructions.entries()) instruct.run(id, index + 1, text);
    return true;
  });
}
