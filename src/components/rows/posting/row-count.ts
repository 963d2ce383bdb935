import type { DomCollection } from '../list-controller.ts';
import type { Feature } from '../feature.ts';

/** Makes a list with fewer rows than `min`, or more than `max`, invalid like any other control. */
export class RowCount implements Feature {
  readonly #dom: DomCollection;
  readonly #internals: ElementInternals;

  constructor(dom: DomCollection, internals: ElementInternals) {
    this.#dom = dom;
    this.#internals = internals;
  }

  rendered(): void {
    const dom = this.#dom;
    const { min, max } = dom.settings;
    const { length } = dom;
    const flags = { rangeUnderflow: length < min, rangeOverflow: length > max };
    if (!flags.rangeUnderflow && !flags.rangeOverflow) {
      const fault = dom.window?.keeper?.fault;
      this.#internals.setValidity({ customError: !!fault }, fault);
      return;
    }
    const message =
      length < min
        ? dom.translate('tooFewRows', { count: min })
        : dom.translate('tooManyRows', { count: max });
    this.#internals.setValidity(flags, message, dom.notices.anchor);
  }
}
