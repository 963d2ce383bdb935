import { originalData } from '../../../store/data.ts';
import type { Row } from '../../../store/row.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';
import { identityOf } from '../keys.ts';
import { isAdded } from '../rules.ts';

/** The user's unsaved work, while other data is loaded around it. */
export class Held {
  readonly rows: readonly DomRow[];
  readonly deleted: readonly Row[];
  readonly #dom: DomCollection;
  readonly #added: ReadonlySet<Row>;
  readonly #unclaimed: Map<unknown, Row>;

  constructor(dom: DomCollection) {
    const { collection, features, host, isPartial } = dom;
    this.#dom = dom;
    this.rows = features.flatMap((feature) => feature.held?.() ?? []);
    this.deleted = isPartial && host.editable ? collection.loaded.filter((row) => !row.owner) : [];
    // A row that has just been opened is not in the collection yet.
    this.#added = new Set(this.rows.filter((row) => row.row.owner && isAdded(row)).map(({ row }) => row));
    const stored = [...this.rows.map(({ row }) => row), ...this.deleted].filter(
      (row) => !this.#added.has(row),
    );
    this.#unclaimed = new Map(stored.map((row) => [identityOf(dom, originalData(row)), row]));
  }

  /** The row that stands for `source`, if one does. */
  claim(source: unknown): Row | undefined {
    if (this.#unclaimed.size === 0) return undefined;
    const identity = identityOf(this.#dom, source);
    const row = this.#unclaimed.get(identity);
    this.#unclaimed.delete(identity);
    return row;
  }

  isDeleted(row: Row): boolean {
    return this.deleted.includes(row);
  }

  /** Nothing for a row that is not held. */
  isStored(row: Row): boolean | undefined {
    return this.rows.some((held) => held.row === row) ? !this.#added.has(row) : undefined;
  }

  /** `rows` with the held ones that they lack: on top those from other pages, and new ones about where they were. */
  around(rows: readonly Row[]): Row[] {
    const all = [...[...this.#unclaimed.values()].filter((row) => !this.isDeleted(row)), ...rows];
    const before = this.#dom.collection.rows;
    for (const [position, row] of before.entries()) {
      if (!this.#added.has(row)) continue;
      const isLast = position > 0 && before.slice(position).every((other) => this.#added.has(other));
      all.splice(isLast ? all.length : position, 0, row);
    }
    return all;
  }
}
