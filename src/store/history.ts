import { sameOrBlank } from '../values/field-value.ts';
import type { Inverse } from './change.ts';
import type { CellError, RowState } from './row-state.ts';

export const MAX_UNDO_STEPS = 200;

export type Direction = 'undo' | 'redo';

interface Step {
  /** The changes that take the step back. */
  changes: readonly Inverse[];
  readonly time: number;
  readonly group?: object;
  /** Nothing more is added to a step once it has been undone. */
  readonly isClosed?: boolean;
  /** The redo steps that this one discarded. They return if it comes to nothing, as when typing is taken back. */
  readonly discarded?: Step[];
}

let clock = 0;

/** The undo and redo stacks. A step that would no longer change anything is skipped. */
export class History {
  #steps: Record<Direction, Step[]> = { undo: [], redo: [] };
  #successor: History | undefined;

  /** This history, or the one that it was joined to. */
  get current(): History {
    return this.#successor?.current ?? this;
  }

  /** The rows that any step refers to. */
  get rows(): Set<RowState> {
    const { undo, redo } = this.#steps;
    return new Set([...undo, ...redo].flatMap(({ changes }) => changes.map(({ row }) => row)));
  }

  can(direction: Direction): boolean {
    this.#dropIdleSteps();
    return this.#steps[direction].length > 0;
  }

  /** Before a new step is made, while it can still be seen which of the earlier ones have an effect. */
  prepare(group: object | undefined): void {
    if (!group || this.#steps.undo.at(-1)?.group !== group) this.#dropIdleSteps();
  }

  /** Records a new step by the changes that take it back. */
  record(changes: readonly Inverse[], group: object | undefined): void {
    const last = this.#steps.undo.at(-1);
    if (group && last?.group === group && !last.isClosed) {
      last.changes = [
        ...changes.filter((change) => !last.changes.some(setsSameField, change)),
        ...last.changes,
      ];
    } else {
      const { undo, redo } = this.#steps;
      undo.push({ changes, time: clock++, group, discarded: group && redo });
      if (undo.length > MAX_UNDO_STEPS) undo.shift();
    }
    this.#steps.redo = [];
  }

  /** Hands the next step to `perform`, and records the inverse that it returns on the other stack. */
  travel(
    direction: Direction,
    perform: (changes: readonly Inverse[], group?: object) => readonly Inverse[],
  ): void {
    const step = this.can(direction) ? this.#steps[direction].pop() : undefined;
    if (!step) return;
    this.#steps[direction === 'undo' ? 'redo' : 'undo'].push({
      changes: perform(step.changes, step.group),
      group: step.group,
      isClosed: true,
      time: step.time,
    });
  }

  clear(): void {
    this.#steps = { undo: [], redo: [] };
  }

  /** Lists that exchange a row share one history from then on: undoing in one alone would copy or lose the row. */
  join(other: History): void {
    if (other === this) return;
    this.#steps.undo = [...this.#steps.undo, ...other.#steps.undo].sort((a, b) => a.time - b.time);
    other.clear();
    other.#successor = this;
  }

  #dropIdleSteps(): void {
    const steps = this.#steps;
    for (const direction of ['undo', 'redo'] as const) {
      while (steps[direction].at(-1)?.changes.some(hasEffect) === false) {
        const { discarded } = steps[direction].pop() ?? {};
        if (discarded && steps.redo.length === 0) steps.redo = discarded;
      }
    }
  }
}

function setsSameField(this: Inverse, other: Inverse): boolean {
  return this.op === 'set' && other.op === 'set' && this.row === other.row && this.field === other.field;
}

function hasEffect(change: Inverse): boolean {
  const { row } = change;
  if (change.op === 'insert') return true;
  if (!row.owner && !row.isAbsent) return false;
  if (change.op === 'delete') return true;
  const blocking = (error?: CellError) => (error?.isAdvice ? undefined : error?.message);
  return (
    !sameOrBlank(change.value, row.value(change.field)) ||
    blocking(change.error) !== blocking(row.errors.get(change.field))
  );
}
