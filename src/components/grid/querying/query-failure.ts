import { Failure } from '../../../dom/http/failure.ts';
import { type GridMessage, say } from '../../../dom/messages/grid-messages.ts';

/** The server cannot run the query, or has ignored it. As after a 400, the user is offered to clear it. */
export class QueryFailure extends Failure {
  readonly #why: GridMessage;

  constructor(why: 'queryUnsupported' | 'queryIgnored') {
    super('refused', 400);
    this.#why = why;
  }

  override describe(grid: Element, what: GridMessage): string {
    return `${say(grid, what)} ${say(grid, this.#why)}`;
  }
}
