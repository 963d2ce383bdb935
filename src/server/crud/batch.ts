/** Writes a grid's `changes` in one transaction. */

import { type Data, isObject } from '../../values/path.ts';
import type { Access } from './access.ts';
import { Problem } from './problem.ts';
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
  const written: Data[] = [];
  const invalid: Problem[] = [];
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
          invalid.push(error.at(part, index));
          continue;
        }
        const problem = asProblem(error, access);
        if (invalid.length === 0) throw problem instanceof Problem ? problem.at(part, index) : problem;
        return refuseAll(invalid);
      }
    }
  }
  return invalid.length > 0 ? refuseAll(invalid) : written;
}

function refuseAll(problems: readonly Problem[]): never {
  throw new Problem(
    422,
    'invalid',
    problems.flatMap(({ errors }) => errors),
  );
}

/** Builds a key from its parts. A malformed key gives a 404, like a key that no row has. */
export function keyOf(resource: Resource, parts: readonly unknown[]): Data {
  const values = resource.key.map((field, index) => resource.scalarOf(field, parts[index] ?? null));
  if (parts.length !== values.length || values.some((value) => value === undefined || value === null)) {
    throw new Problem(404, 'notFound');
  }
  return Object.fromEntries(resource.key.map((field, index) => [field, values[index]]));
}
