// The whole server side of the products, people and cities screens.
import { crudHandler } from 'mv-controls/server';
import { sqlStore } from 'mv-controls/server/sql';
import { z } from 'zod';

const name = z.string().trim().min(1, 'Enter a name.').max(200);
const text = z.string().max(200).nullable();

/** The demo has no login. An app would look at its session here. */
const everybody = () => true;
const readOnly = ({ operation }) => operation === 'read';

export function createApi(db) {
  const lookup = (table, options) =>
    crudHandler({
      path: `/api/${table}`,
      store: sqlStore(db, table),
      schema: z.object({ name }),
      display: 'name',
      authorize: readOnly,
      ...options,
    });

  return {
    categories: lookup('categories'),
    suppliers: lookup('suppliers'),
    countries: lookup('countries', { key: 'code', readonly: { code: z.string() } }),

    products: crudHandler({
      path: '/api/products',
      store: sqlStore(db, 'products', {
        read: db
          .selectFrom('products')
          .innerJoin('categories', 'categories.id', 'category_id')
          .leftJoin('suppliers', 'suppliers.id', 'supplier_id')
          .selectAll('products')
          .select(['categories.name as category', 'suppliers.name as supplier']),
      }),
      schema: z.object({
        name,
        category_id: z.int(),
        supplier_id: z.int().nullable(),
        price: z.number().min(0).max(9_999_999.99).multipleOf(0.01),
        in_stock: z.int().min(0).max(1_000_000),
        package: text,
        notes: z.string().max(2000).nullable(),
        discontinued: z.boolean(),
      }),
      readonly: { category: z.string(), supplier: text },
      messages: { referenced: 'It is on an order. Mark it as discontinued instead.' },
      authorize: everybody,
    }),

    people: crudHandler({
      path: '/api/people',
      store: sqlStore(db, 'people', {
        read: db
          .selectFrom('people')
          .leftJoin('suppliers', 'suppliers.id', 'supplier_id')
          .selectAll('people')
          .select('suppliers.name as supplier'),
      }),
      schema: z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('customer'), name, title: text, phone: text, company: name }),
        z.object({ kind: z.literal('supplier'), name, title: text, phone: text, supplier_id: z.int() }),
      ]),
      readonly: { supplier: text },
      authorize: everybody,
    }),

    cities: crudHandler({
      path: '/api/cities',
      store: sqlStore(db, 'cities', {
        read: db
          .selectFrom('cities')
          .leftJoin('countries', 'code', 'country_code')
          .selectAll('cities')
          .select('countries.name as country'),
      }),
      schema: z.object({
        name,
        country_code: z.string(),
        population: z.int().min(0).max(1e9),
        latitude: z.number().min(-90).max(90),
        longitude: z.number().min(-180).max(180),
      }),
      readonly: { country: z.string() },
      search: ['name', 'country'],
      // Cities of a million and more cannot be deleted, to show an operation that is denied for some rows.
      authorize: ({ operation }) =>
        operation !== 'delete' || { scope: [{ field: 'population', op: 'lt', value: 1_000_000 }] },
    }),
  };
}
