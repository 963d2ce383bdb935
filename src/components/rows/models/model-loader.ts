import type { PropertyValues } from 'lit';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import type { Model } from '../../../model/model.ts';
import type { RowHost } from '../host.ts';

/** A `schema` or `schema-url` has a fault. Unless this is cancelled, it is also logged. */
export class DefinitionErrorEvent extends Event {
  /** Where the fault is, such as `fields[2].type`. */
  readonly path: string;
  /** The path, and what was expected there. */
  readonly message: string;

  constructor({ path, message }: { path: string; message: string }) {
    super('mv-definition-error', { bubbles: true, composed: true, cancelable: true });
    this.path = path;
    this.message = message;
  }
}

interface Given {
  schema?: unknown;
  schemaUrl?: string;
}

/** Follows an element's `schema` and `schema-url`. A faulty one leaves the last good one in place. */
export class ModelLoader<Result> {
  current: Result | undefined;
  /** While the newest one is being read. */
  pending: Promise<void> | undefined;
  failure: Failure | undefined;
  readonly #list: RowHost;
  readonly #given: Given;
  readonly #prepare: () => Promise<(model: Model) => Result>;

  /** `prepare` loads the code that makes use of a model. */
  constructor(list: RowHost, given: Given, prepare: () => Promise<(model: Model) => Result>) {
    this.#list = list;
    this.#given = given;
    this.#prepare = prepare;
  }

  get isGiven(): boolean {
    return !!(this.#given.schema ?? this.#given.schemaUrl);
  }

  update(changed: PropertyValues): void {
    if (changed.has('schema') || changed.has('schemaUrl')) this.load();
  }

  load(): void {
    const list = this.#list;
    const { schema, schemaUrl } = this.#given;
    this.pending = this.failure = undefined;
    if (!this.isGiven) {
      this.current = undefined;
      return;
    }
    const reading = import('./load-model.ts').then(({ loadModel }) => loadModel(list, schema, schemaUrl));
    const settle = (work: () => unknown) => {
      if (this.pending !== pending) return;
      this.pending = undefined;
      work();
      list.host.requestUpdate('model', {});
    };
    const pending: Promise<void> = Promise.all([reading, this.#prepare()]).then(
      ([model, make]) => settle(() => (this.current = make(model))),
      (error: unknown) => settle(() => (this.failure = this.#explain(error))),
    );
    this.pending = pending;
  }

  #explain(error: unknown): Failure {
    if (!(error instanceof Error && 'path' in error)) return asFailure(error);
    const { host, report } = this.#list;
    if (host.dispatchEvent(new DefinitionErrorEvent({ path: String(error.path), message: error.message }))) {
      report(`Its definition has a fault. ${error.message}`);
    }
    return new Failure('refused');
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-definition-error': DefinitionErrorEvent;
  }
}
