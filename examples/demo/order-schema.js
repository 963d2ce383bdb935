import { z } from 'zod';

export const MAX_ATTACHMENT = 5_000_000;

/** What may be posted for the order `stored`. `t` translates. */
export function orderSchema(stored, { products, shippers, places, handlings, t }) {
  const whole = (min, max) => {
    const error = t('Enter a whole number from {min} to {max}.', { min, max });
    return z.int({ error }).min(min, error).max(max, error);
  };
  const short = (error) => z.string({ error }).max(200, t('Use at most 200 characters.'));
  const text = (error) => short(t(error)).regex(/\S/, t(error));
  const money = z.string().regex(/^\d{1,7}(\.\d\d?)?$/, t('Enter an amount such as 12.50.'));
  const date = z.iso.date(t('Enter a date.'));
  const choose = t('Choose from the list.');
  const oneOf = (rows) => z.int({ error: choose }).refine((id) => rows.some((row) => row.id === id), choose);

  const Line = z.object({
    id: z.int().optional(),
    product_id: oneOf(products),
    // Only for showing a rejected post again: it may be text that names no product.
    product: z.string().optional(),
    price: money,
    quantity: whole(1, 9999),
    discount: whole(0, 100),
  });

  const checkProducts = (lines, context) => {
    for (const [index, { product_id: id }] of lines.entries()) {
      const refuse = (message) =>
        context.addIssue({ code: 'custom', path: [index, 'product_id'], message: t(message) });
      const isNew = !stored.lines.some((line) => line.product_id === id);
      if (lines.findIndex((line) => line.product_id === id) < index) {
        refuse('This product is already on the order.');
      } else if (isNew && products.find((product) => product.id === id)?.discontinued) {
        refuse('This product is discontinued.');
      }
    }
  };

  const checkOrder = (order, context) => {
    const refuse = (field, message) => context.addIssue({ code: 'custom', path: [field], message });
    if (order.required_on < order.ordered_on) refuse('required_on', t('This is before the order date.'));
    if (!places.some(({ country, city }) => country === order.country && city === order.city)) {
      refuse('city', choose);
    }
    // The fields of a view that is not selected are not posted.
    if (order.payment === 'invoice' && order.due_days === undefined) {
      refuse('due_days', t('Enter a whole number from {min} to {max}.', { min: 0, max: 365 }));
    }
    if (order.payment === 'advance' && !order.paid_on) refuse('paid_on', t('Enter a date.'));
  };

  return z
    .object({
      version: z.int(),
      reference: short().default(''),
      ordered_on: date,
      required_on: date,
      shipper_id: oneOf(shippers),
      freight: money,
      address: text('Enter an address.'),
      city: z.string({ error: choose }),
      country: z.string({ error: choose }),
      handling: z.array(oneOf(handlings)),
      payment: z.enum(['invoice', 'advance', 'delivery'], choose),
      due_days: whole(0, 365).optional(),
      invoice_email: short().regex(z.regexes.unicodeEmail, t('Enter an email address.')).optional(),
      paid_on: date.optional(),
      lines: z.array(Line).min(1, t('An order needs at least one line.')).superRefine(checkProducts),
      instructions: z
        .array(text('Enter an instruction, or delete this one.'))
        .max(10, t('Give at most 10 instructions.')),
      tags: z
        .array(z.string())
        .refine(
          (tags) => tags.length <= 20 && tags.every((tag) => /^\P{Cc}{1,40}$/u.test(tag)),
          t('Give at most 20 tags, of at most 40 characters.'),
        ),
      attachment: z
        .file(t('Choose a file.'))
        .max(MAX_ATTACHMENT, t('Choose a file of at most 5 MB.'))
        .refine(({ name }) => /^\P{Cc}{1,255}$/u.test(name), t('Give the file another name.'))
        .optional(),
    })
    .superRefine(checkOrder);
}
