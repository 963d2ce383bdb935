/** Keeps a `multiple` field in a junction table, which has a row for each chosen key. */

import { keyText } from '../../values/key-text.ts';
import { inPortions, isAnyOf, type Relation } from './sql-related.ts';
import { Violation } from './store.ts';

const idOf = (key: unknown) => keyText([key]);

export function junctionRelation(link: Omit<Relation, 'bind'> & { itemKey: string }): Relation {
  const { field, foreignKey, itemKey } = link;
  return {
    ...link,
    bind(parent, parentKey) {
      const item = parent.fields.get(field)?.item;
      if (!item) throw new TypeError(`junctions needs "${field}" to be an array of numbers or texts.`);
      return {
        table: {
          key: [foreignKey, itemKey],
          fields: new Map([
            [foreignKey, parentKey],
            [itemKey, item],
          ]),
        },
        filter: [],
        entryOf: (row) => row[itemKey],
        // A link that stays is not touched, so its other columns keep their values.
        async write(writer, owner, stored, chosen) {
          const added = new Map(chosen.map((key) => [idOf(key), key]));
          const kept = new Set(added.keys());
          for (const key of stored) added.delete(idOf(key));
          try {
            for (const keys of inPortions(stored.filter((key) => !kept.has(idOf(key))))) {
              await writer.deleteAll(owner, [isAnyOf(itemKey, keys)]);
            }
            for (const keys of inPortions([...added.values()])) {
              await writer.insertAll(keys.map((key) => ({ ...owner, [itemKey]: key })));
            }
          } catch (error) {
            throw error instanceof Violation ? new Violation(error.kind, [field]) : error;
          }
        },
        clear: (writer, owner) => writer.deleteAll(owner, []),
      };
    },
  };
}
