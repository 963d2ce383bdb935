/** Whether `field` is the key of a list that names none. */
export function isDefaultKey(field: string): boolean {
  return /^id$/i.test(field);
}
