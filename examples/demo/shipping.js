// "Mark as shipped" on the order list.
import { sql } from 'kysely';
import { HttpError } from './http.js';

const PAGE_SIZE = 1000;

/** The grid posts either `ids`, or a query with its exceptions. */
async function selectedIds(api, form) {
  if (!form.has('ids_query')) return form.getAll('ids[]').concat(form.getAll('ids')).map(Number);
  const except = new Set(form.getAll('ids_except[]').concat(form.getAll('ids_except')).map(Number));
  const { filter = [], search = '' } = parsed(form.get('ids_query'));
  const ids = [];
  for (let page = 1; ; page++) {
    const query = new URLSearchParams({ filter: JSON.stringify(filter), search, page, pageSize: PAGE_SIZE });
    const reply = await api.orders(new Request(`http://localhost/api/orders?${query}`));
    if (!reply.ok) throw unreadable();
    const { rows } = await reply.json();
    ids.push(...rows.map(({ id }) => id).filter((id) => !except.has(id)));
    if (rows.length < PAGE_SIZE) return ids;
  }
}

const unreadable = () => new HttpError(400, 'The selection cannot be read. Nothing was saved.');

function parsed(text) {
  try {
    return { ...JSON.parse(text) };
  } catch {
    throw unreadable();
  }
}

/** Returns how many of the selected orders had not been shipped yet. */
export async function markAsShipped(db, api, form) {
  const ids = await selectedIds(api, form);
  if (!ids.every((id) => Number.isInteger(id) && id > 0 && id < 2 ** 31)) throw unreadable();
  if (ids.length === 0) return 0;
  const { rows } = await sql`insert into shipments (order_id, shipped_on)
    select id, current_date from orders where id in (${sql.join(ids.map(sql.lit))})
    on conflict do nothing returning order_id`.execute(db);
  return rows.length;
}
