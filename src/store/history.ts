import type { Collection } from './collection.ts';
import type { Row } from './row.ts';

export const MAX_UNDO_STEPS = 200;

interface Arrangement {
  readonly collection: Collection;
  readonly before: readonly Row[];
  readonly after: readonly Row[];
}

export type Side = 'before' | 'after';

/** One add, delete, move or edit. A move between two collections arranges both. */
export interface Step {
  readonly rows: readonly Row[];
  readonly arrangements: readonly Arrangement[];
  readonly time: number;
  /** Makes the rest of the change, or takes it back. */
  readonly replay?: (side: Side) => void;
}

let clock = 0;

export class History {
  #done: Step[] = [];
  #undone: Step[] = [];
  #successor: History | undefined;

  /** The history to use: this one, or the one that it was joined to. */
  get current(): History {
    return this.#successor?.current ?? this;
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  perform(rows: readonly Row[], targets: readonly (readonly [Collection, readonly Row[]])[]): Step {
    const arrangements = targets.map(([collection, after]) => ({
      collection,
      before: collection.rows,
      after,
    }));
    for (const { collection } of arrangements) this.#join(collection.history);
    return apply(this.#push({ rows, arrangements, time: clock++ }), 'after');
  }

  /** Takes a change that has been made already. */
  record(replay: (side: Side) => void, rows: readonly Row[] = []): void {
    this.#push({ rows, arrangements: [], time: clock++, replay });
  }

  /** Makes one step of those that `change` takes. */
  together(change: () => void): void {
    const time = clock;
    change();
    const steps = this.#done.filter((step) => step.time >= time);
    if (steps.length < 2) return;
    this.#done.length -= steps.length;
    this.record((side) => {
      for (const step of side === 'after' ? steps : steps.toReversed()) apply(step, side);
    }, steps[0]?.rows);
  }

  undo(): Step | undefined {
    const step = this.#done.pop();
    if (step) this.#undone.push(step);
    return step && apply(step, 'before');
  }

  redo(): Step | undefined {
    const step = this.#undone.pop();
    if (step) this.#done.push(step);
    return step && apply(step, 'after');
  }

  clear(): void {
    this.#done = [];
    this.#undone = [];
  }

  #push(step: Step): Step {
    this.#done = [...this.#done, step].slice(-MAX_UNDO_STEPS);
    this.#undone = [];
    return step;
  }

  /** Collections that exchange a row share their past from then on: undoing in one alone would copy or lose it. */
  #join(other: History): void {
    if (other === this) return;
    this.#done = [...this.#done, ...other.#done].sort((a, b) => a.time - b.time);
    other.clear();
    other.#successor = this;
  }
}

function apply(step: Step, side: Side): Step {
  for (const arrangement of step.arrangements) arrangement.collection.arrange(arrangement[side]);
  step.replay?.(side);
  return step;
}
