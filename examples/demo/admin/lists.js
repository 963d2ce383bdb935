// The server side of the order list and of the tree of places. Both only read.
import { sql } from 'kysely';
import { crudHandler } from 'mv-controls/server';
import { sqlStore } from 'mv-controls/server/sql';
import { z } from 'zod';

const readOnly = ({ operation }) => operation === 'read';
const cents = (amount) => sql`cast(round(${sql.ref(amount)} * 100) as bigint)`;
/** In whole cents, rounded as on the order's own page. */
const lineAmount = sql`(${cents('line.price')} * quantity * (100 - discount) + 50) / 100`;

export function createListApi(db) {
  const list = (name, table, read, fields, options) =>
    crudHandler({
      path: `/api/${name}`,
      store: sqlStore(db, table, { read }),
      schema: z.object(fields),
      authorize: readOnly,
      ...options,
    });

  const orders = db
    .selectFrom('orders')
    .innerJoin('customers', 'customers.id', 'customer_id')
    .leftJoin('shipments', 'order_id', 'orders.id')
    .select(['orders.id as id', 'name as customer', 'city', 'country', 'ordered_on', 'shipped_on'])
    .select(sql`coalesce(shipped_on, current_date) > required_on`.as('is_late'))
    .select(
      sql`((select coalesce(sum(${lineAmount}), 0) from order_lines as line where line.order_id = orders.id) + ${cents('freight')}) / 100.0`.as(
        'total',
      ),
    );
  const lines = db
    .selectFrom('order_lines as line')
    .innerJoin('products', 'products.id', 'product_id')
    .select([
      'line.id as id',
      'order_id',
      'position',
      'name as product',
      'line.price as price',
      'quantity',
      sql`${lineAmount} / 100.0`.as('amount'),
    ]);
  const places = db
    .selectFrom('countries')
    .select([
      'code as id',
      sql`cast(null as text)`.as('parent_id'),
      'name',
      sql`1 = 1`.as('is_country'),
      sql`cast(null as integer)`.as('population'),
    ])
    .unionAll(
      db
        .selectFrom('cities')
        .select([
          sql`cast(id as text)`.as('id'),
          'country_code as parent_id',
          'name',
          sql`1 = 0`.as('is_country'),
          'population',
        ]),
    );

  const [text, number, day] = [z.string(), z.number(), z.iso.date()];
  return {
    orders: list(
      'orders',
      'orders',
      orders,
      {
        customer: text,
        city: text,
        country: text,
        ordered_on: day,
        shipped_on: day.nullable(),
        is_late: z.boolean(),
        total: number,
      },
      { search: ['id', 'customer', 'city', 'country'], ignoreAccents: true },
    ),
    orderLines: list('order-lines', 'order_lines', lines, {
      order_id: number,
      position: number,
      product: text,
      price: number,
      quantity: number,
      amount: number,
    }),
    places: list(
      'places',
      'cities',
      places,
      {
        id: text,
        parent_id: text.nullable(),
        name: text,
        is_country: z.boolean(),
        population: number.nullable(),
      },
      { search: ['name'], ignoreAccents: true },
    ),
  };
}
