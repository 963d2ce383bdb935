// The names that the toolbar's back end gives to the inputs that it renders.
import { adapters } from '../src/server-adapters/index.ts';

export const fieldName = ({ server }, object, field) => adapters[server].fieldName(object, field);

export const manyName = ({ server }, field) => field + (adapters[server].manySuffix ?? '');

export function rowFieldName({ server }, list, index, field) {
  const adapter = adapters[server];
  return adapter.fieldName(adapter.rowName(adapter.listName?.(list) ?? list, String(index)), field);
}
