import { z } from 'zod';

const whole = (min, max) => {
  const error = `Enter a whole number from ${min} to ${max.toLocaleString('en')}.`;
  return z.int({ error }).min(min, error).max(max, error);
};
const text = (error) => z.string({ error }).regex(/\S/, error).max(200, 'Use at most 200 characters.');
const money = z.string().regex(/^\d{1,7}(\.\d\d?)?$/, 'Enter an amount such as 12.50.');

/** What may be posted for the order `stored`. */
export function orderSchema(stored, { products, shippers }) {
  const oneOf = (rows, error) => z.int({ error }).refine((id) => rows.some((row) => row.id === id), error);

  const Line = z.object({
    id: z.int().optional(),
    product_id: oneOf(products, 'Choose a product.'),
    price: money,
    quantity: whole(1, 9999),
    discount: whole(0, 100),
  });

  const checkProducts = (lines, context) => {
    for (const [index, { product_id: id }] of lines.entries()) {
      const refuse = (message) => context.addIssue({ code: 'custom', path: [index, 'product_id'], message });
      const isNew = !stored.lines.some((line) => line.product_id === id);
      if (lines.findIndex((line) => line.product_id === id) < index) {
        refuse('This product is already on the order.');
      } else if (isNew && products.find((product) => product.id === id)?.discontinued) {
        refuse('This product is discontinued.');
      }
    }
  };

  return z.object({
    version: z.int(),
    required_on: z.iso
      .date('Enter a date.')
      .refine((date) => date >= stored.ordered_on, 'This is before the order date.'),
    shipper_id: oneOf(shippers, 'Choose a shipper.'),
    freight: money,
    address: text('Enter an address.'),
    city: text('Enter a city.'),
    country: text('Enter a country.'),
    lines: z.array(Line).min(1, 'An order needs at least one line.').superRefine(checkProducts),
    instructions: z
      .array(text('Enter an instruction, or delete this one.'))
      .max(10, 'Give at most 10 instructions.'),
  });
}
