import { Router } from 'express';
import { readPost } from 'mv-controls/server';
import { Item, lineOf, Note, orderSchema } from './lines.js';

const stored = new Map();
const sample = {
  price: 2.5,
  due: '2026-03-29',
  gift: true,
  size: 'small',
  tags: ['red'],
  parts: [{ name: 'Tin' }, { name: 'Label' }],
};

export const orders = Router();

orders.param('id', (request, response, next, id) => next(stored.has(id) ? undefined : 'route'));

orders.get('/new', ({ query }, response) => {
  const id = String(stored.size + 1);
  const notes = Array.from(
    { length: query.notes ?? 1 },
    (_, index) => new Note({ text: `Note ${index + 1}` }),
  );
  stored.set(id, [...['Tea', 'Jam'].map((name) => new Item({ name, ...sample })), ...notes]);
  response.redirect(`/orders/${id}`);
});

orders.get('/:id.json', ({ params }, response) => response.json(stored.get(params.id)));

orders.get('/:id', ({ params }, response) => {
  const lines = stored.get(params.id);
  response.render('order', { lines, post: lines.length > 50 ? 'changes' : 'all', deleted: [], errors: null });
});

orders.post('/:id', ({ params, body, files = [] }, response) => {
  const uploads = files.map((file) => [file.fieldname, new File([file.buffer], file.originalname)]);
  const result = readPost({ ...body, ...Object.fromEntries(uploads) }, orderSchema, { server: 'express' });
  if (result.refused) return response.status(400).json(result.errors);
  const { post, deleted } = result.changes.lines;
  // A rejected post is shown as it came: with post="changes" that is just its changed rows.
  if (!result.ok) {
    return response.status(422).render('order', { ...result.values, post, deleted, errors: result.errors });
  }

  const kept = post === 'changes' ? stored.get(params.id) : [];
  const lines = new Map([...kept, ...result.data.lines.map(lineOf)].map((line) => [line.id, line]));
  for (const { id } of deleted) lines.delete(id);
  stored.set(params.id, [...lines.values()]);
  response.redirect(303, `/orders/${params.id}`);
});
