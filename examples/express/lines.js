import { z } from 'zod';

let lastId = 0;

class Line {
  constructor(values) {
    Object.assign(this, values, { id: values.id ?? ++lastId, kind: new.target.name });
  }
}

export class Note extends Line {}

export class Item extends Line {
  constructor({ upload, ...values }) {
    super({ ...values, photo: upload?.name ?? values.photo });
  }
}

const item = z.object({
  kind: z.literal('Item'),
  id: z.int().optional(),
  name: z
    .string()
    .min(1)
    .refine((name) => name !== 'Caviar', 'Not in stock.'),
  price: z.number().nullable(),
  due: z.iso.date().nullable(),
  gift: z.boolean(),
  size: z.enum(['small', 'large']).nullable(),
  tags: z.array(z.enum(['red', 'green', 'blue'])),
  upload: z.file().optional(),
  photo: z.string().nullable(),
  parts: z.array(z.object({ name: z.string() })),
});
const note = z.object({ kind: z.literal('Note'), id: z.int().optional(), text: z.string() });

export const orderSchema = z.object({ lines: z.array(z.discriminatedUnion('kind', [item, note])) });

export const lineOf = (values) => new { Item, Note }[values.kind](values);
