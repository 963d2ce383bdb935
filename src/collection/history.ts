import type { Collection } from './collection.ts';
import type { Row } from './row.ts';

export const MAX_UNDO_STEPS = 200;

interface Arrangement {
  readonly collection: Collection;
  readonly before: readonly Row[];
  readonly after: readonly Row[];
}

/** One add, delete or move. A move between two collections arranges both. */
export interface Step {
  readonly rows: readonly Row[];
  readonly arrangements: readonly Arrangement[];
  readonly time: number;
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
    const step = { rows, arrangements, time: clock++ };
    this.#done = [...this.#done, step].slice(-MAX_UNDO_STEPS);
    this.#undone = [];
    return apply(step, 'after');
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

  /** Collections that exchange a row share their past from then on: undoing in one alone would copy or lose it. */
  #join(other: History): void {
    if (other === this) return;
    this.#done = [...this.#done, ...other.#done].sort((a, b) => a.time - b.time);
    other.clear();
    other.#successor = this;
  }
}

function apply(step: Step, side: 'before' | 'after'): Step {
  for (const arrangement of step.arrangements) arrangement.collection.arrange(arrangement[side]);
  return step;
}
