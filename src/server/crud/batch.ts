/** Writes a grid's `changes` in one transaction. */

import { keyText } from '../../values/key-text.ts';
import { type Data, isObject } from '../../values/path.ts';
import { MAX_ERRORS } from '../limits.ts';
import { Violation } from '../stores/store.ts';
import type { Access } from './access.ts';
import { type FieldError, Problem } from './problem.ts';
import type { Resource } from './resource.ts';
import { asProblem, type RowWriter } from './writing.ts';

const MAX_ROWS = 10_000;

/** Deletes run first, because they may free a key or a unique value. */
const PARTS = ['deleted', 'updated', 'inserted'] as const;

export type Batch = Record<(typeof PARTS)[number], Data[]>;

export function readBatch(body: Data): Batch {
  const isRows = (rows: unknown) =>
    Array.isArray(rows) && rows.every((row) => isObject(row) && !Array.isArray(row));
  if (!Object.entries(body).every(([part, rows]) => PARTS.some((known) => known === part) && isRows(rows))) {
    throw new Problem(400, 'A batch has inserted, updated and deleted, each an array of rows.');
  }
  const batch = { deleted: [], updated: [], inserted: [], ...body };
  if (PARTS.reduce((sum, part) => sum + batch[part].length, 0) > MAX_ROWS) {
    throw new Problem(413, `A batch has at most ${MAX_ROWS} rows.`);
  }
  return batch;
}

/** Returns the updated rows, and then the inserted ones. */
export async function writeBatch(
  batch: Batch,
  writing: RowWriter,
  resource: Resource,
  access: Access,
): Promise<Data[]> {
  await lockInOrder(batch, writing, resource, access);
  const written: Data[] = [];
  const invalid: FieldError[] = [];
  for (const part of PARTS) {
    for (const [index, row] of batch[part].entries()) {
      try {
        const parts = resource.key.map((field) => row[field]);
        const key = () => keyOf(resource, parts);
        if (part === 'deleted') await writing.delete(key(), row['@etag']);
        else {
          written.push(
            await (part === 'updated' ? writing.update(key(), row, row['@etag']) : writing.create(row)),
          );
        }
      } catch (error) {
        // Validation continues, to report every invalid row. A database error stops it, because PostgreSQL aborts.
        if (error instanceof Problem && error.status === 422) {
          invalid.push(...error.at(part, index).errors);
          if (invalid.length < MAX_ERRORS) continue;
        }
        if (error instanceof Violation && error.kind === 'deadlock') throw error;
        const problem = asProblem(error, access);
        if (invalid.length === 0) throw problem instanceof Problem ? problem.at(part, index) : problem;
        throw new Problem(422, 'invalid', invalid);
      }
    }
  }
  if (invalid.length > 0) throw new Problem(422, 'invalid', invalid);
  return written;
}

/** Two batches that lock the same rows in the same order wait for each other, and cannot deadlock. */
async function lockInOrder(
  batch: Batch,
  writing: RowWriter,
  resource: Resource,
  access: Access,
): Promise<void> {
  const allowed = (['deleted', 'updated'] as const).filter((part) =>
    access.allows(part === 'deleted' ? 'delete' : 'update'),
  );
  const rows = allowed.flatMap((part) =>
    batch[part].flatMap((row, index) => {
      const key = readKey(
        resource,
        resource.key.map((field) => row[field]),
      );
      return key ? { part, index, key, id: keyText(Object.values(key)) } : [];
    }),
  );
  for (const { part, index, key } of rows.sort((a, b) => Number(a.id > b.id) - Number(a.id < b.id))) {
    if (!(await writing.reserve(key))) throw new Problem(404, 'notFound').at(part, index);
  }
}

/** Builds a key from its parts. A malformed key gives a 404, like a key that no row has. */
export function keyOf(resource: Resource, parts: readonly unknown[]): Data {
  const key = readKey(resource, parts);
  if (!key) throw new Problem(404, 'notFound');
  return key;
}

function readKey(resource: Resource, parts: readonly unknown[]): Data | undefined {
  const values = resource.key.map((field, index) => resource.scalarOf(field, parts[index] ?? null));
  const isValid =
    parts.length === values.length && values.every((value) => value !== undefined && value !== null);
  return isValid ? Object.fromEntries(resource.key.map((field, index) => [field, values[index]])) : undefined;
}
