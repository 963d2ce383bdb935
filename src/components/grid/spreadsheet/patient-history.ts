import { History, type Step } from '../../../store/history.ts';
import { travel } from '../../rows/editing/operations.ts';
import type { DomCollection } from '../../rows/list-controller.ts';

/** A save is a step only once it has ended. An undo that is asked for sooner means that save, and so waits for it. */
export class PatientHistory extends History {
  readonly #dom: DomCollection;
  readonly #isBusy: () => boolean;

  constructor(dom: DomCollection, isBusy: () => boolean) {
    super();
    this.#dom = dom;
    this.#isBusy = isBusy;
  }

  override undo(): Step | undefined {
    if (!this.#isBusy()) return super.undo();
    setTimeout(() => travel(this.#dom, 'undo'), 20);
    return undefined;
  }
}
