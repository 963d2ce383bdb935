// What a grid should hold after each step. It knows nothing of the DOM.
import { blankOf } from '../modes.js';

/** A cell's value is null for a blank, `{ text }` for a text that its column refuses, or else one of the samples. */
export const isRefused = (value) => value?.text !== undefined;

export const isInvalidValue = (column, value) => isRefused(value) || (!!column.required && value === null);

function valueOf(column, given) {
  return column.type === 'boolean' ? !!given : given === '' ? null : (given ?? null);
}

const isSame = (a, b) => a === b || (isRefused(a) && a.text === b?.text);

export class Model {
  /** The rows in their order. Each is `{ given, id }`, and a new one has no `given`. */
  rows;
  /** Those that the query lists, in its order. */
  listed;
  query = {};
  /** Each row's values by field. A change replaces a row's object, so that a copy of the map is a snapshot. */
  #values;
  #past = [];
  #future = [];
  #lastId;

  constructor(table, isImmediate) {
    Object.assign(this, { table, isImmediate, columns: table.columns });
    this.stored = table.rows.map((given) => ({ given, id: given.id }));
    this.#lastId = table.rows.length;
    this.reset();
  }

  get hasQuery() {
    return !!(this.query.sort ?? this.query.filter);
  }

  get canMove() {
    const { post, orderField } = this.table;
    return !this.isImmediate && !this.hasQuery && (post === 'all' || !!orderField);
  }

  get isValid() {
    return this.rows.every((row) => this.isValidRow(row));
  }

  get deleted() {
    return this.stored.filter((row) => !this.rows.includes(row));
  }

  get dirty() {
    const isRearranged = this.rows.some((row, index) => row !== this.stored[index]);
    return isRearranged || this.deleted.length > 0 || this.rows.some((row) => this.isEdited(row));
  }

  valuesOf(row) {
    return this.#values.get(row);
  }

  storedValue({ given }, column) {
    return valueOf(column, given ? given[column.field] : column.default);
  }

  isValidRow(row) {
    return !this.columns.some((column) => isInvalidValue(column, this.valuesOf(row)[column.field]));
  }

  isChanged(row, column) {
    return this.valuesOf(row)[column.field] !== this.storedValue(row, column);
  }

  isEdited(row) {
    return this.columns.some((column) => this.isChanged(row, column));
  }

  /** Whether the row must be saved. */
  isPending(row) {
    const { orderField } = this.table;
    const isMoved = !!orderField && row.given?.[orderField] !== this.rows.indexOf(row) + 1;
    return !row.given || isMoved || this.isEdited(row);
  }

  /** The row as `rows` gives it. */
  dataOf(row) {
    const data = { ...row.given, ...(row.id && { id: row.id }) };
    for (const column of this.columns) {
      if (row.given && !this.isChanged(row, column)) continue;
      data[column.field] = this.valuesOf(row)[column.field] ?? blankOf(column);
    }
    if (this.table.orderField) data[this.table.orderField] = this.rows.indexOf(row) + 1;
    return data;
  }

  /** The rows that the query would find if it ran now. */
  found() {
    const { filter: [condition] = [], sort: [clause] = [] } = this.query;
    const rows = this.rows.filter(
      (row) => !condition || this.valuesOf(row)[condition.field] > condition.value,
    );
    if (!clause) return rows;
    // The server breaks ties by the key, in the same direction.
    if (this.isImmediate && clause.direction === 'desc') rows.reverse();
    const keyOf = (row) => this.valuesOf(row)[clause.field];
    const compare = (a, b) => (a === b ? 0 : a === null ? -1 : b === null ? 1 : a < b ? -1 : 1);
    return rows.sort((a, b) => compare(keyOf(a), keyOf(b)) * (clause.direction === 'desc' ? -1 : 1));
  }

  setQuery(query) {
    this.query = query;
    this.listed = this.found();
  }

  reset() {
    this.rows = [...this.stored];
    this.#values = new Map(this.rows.map((row) => [row, this.#firstValues(row)]));
    this.listed = this.found();
    this.forgetSteps();
  }

  /** Runs `change` as one step to undo. Returns false, and records nothing, if it changed nothing. */
  step(change) {
    const before = this.#snapshot();
    change();
    if (this.#differing(before).length === 0 && before.rows.every((row, at) => row === this.rows[at])) {
      return false;
    }
    this.#giveIds(before.rows);
    this.#past.push(before);
    this.#future = [];
    return true;
  }

  forgetSteps() {
    [this.#past, this.#future] = [[], []];
  }

  forgetRedo() {
    this.#future = [];
  }

  add() {
    const row = {};
    this.#values.set(row, this.#firstValues(row));
    this.rows.push(row);
    this.listed.push(row);
    return row;
  }

  delete(row) {
    this.rows = this.rows.filter((other) => other !== row);
    this.listed = this.listed.filter((other) => other !== row);
    this.#values.delete(row);
  }

  move(from, to) {
    this.rows.splice(to, 0, ...this.rows.splice(from, 1));
    this.listed = [...this.rows];
  }

  write(row, written) {
    const before = this.valuesOf(row);
    const values = { ...before, ...written };
    for (const { field, dependsOn } of this.columns) {
      if (dependsOn && !(field in written) && !isSame(values[dependsOn], before[dependsOn])) {
        values[field] = null;
      }
    }
    if (Object.keys(values).some((field) => !isSame(values[field], before[field]))) {
      this.#values.set(row, values);
    }
  }

  /**
   * Whether there is a step to `undo` or `redo` whose outcome the rules settle. They do not say where a row is listed
   * that comes back, moves or was left out, under another query than the step's own.
   */
  canTravel(direction) {
    const target = (direction === 'undo' ? this.#past : this.#future).at(-1);
    if (!target || target.query === this.query || !this.hasQuery) return !!target;
    const kept = this.rows.filter((row) => target.rows.includes(row));
    const isInPlace = target.rows.every((row, index) => row === kept[index]);
    return isInPlace && this.#differing(target).every((row) => this.listed.includes(row));
  }

  travel(direction) {
    const [from, to] = direction === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    const [target, now] = [from.pop(), this.#snapshot()];
    const kept = this.listed.filter((row) => target.rows.includes(row));
    to.push({ ...now, query: target.query });
    this.rows = target.rows;
    this.#values = target.values;
    this.listed = !this.hasQuery ? [...this.rows] : target.query === this.query ? target.listed : kept;
    this.#giveIds(now.rows);
  }

  #firstValues(row) {
    return Object.fromEntries(this.columns.map((column) => [column.field, this.storedValue(row, column)]));
  }

  #snapshot() {
    return {
      rows: [...this.rows],
      listed: [...this.listed],
      values: new Map(this.#values),
      query: this.query,
    };
  }

  #differing({ rows, values }) {
    return [...new Set([...rows, ...this.rows])].filter((row) => values.get(row) !== this.valuesOf(row));
  }

  /** The server gives a key to each row that it adds, and never the same one twice. */
  #giveIds(known) {
    if (!this.isImmediate || this.table.key.length > 1) return;
    for (const row of this.rows) if (!known.includes(row) && this.isValidRow(row)) row.id = ++this.#lastId;
  }
}
