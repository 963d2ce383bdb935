import type { PropertyValues } from 'lit';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import { load } from '../../../dom/lazy/load.ts';
import type { Model } from '../../../model/model.ts';
import type { RowHost } from '../host.ts';

/** A `schema` or `schema-url` has an error. Unless this is cancelled, it is also logged. */
export class DefinitionErrorEvent extends Event {
  /** Where the error is, such as `fields[2].type`. */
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

/** Loads an element's `schema` or `schema-url`. If the new one is invalid, the last valid one stays in use. */
export class ModelLoader<Result> {
  current: Result | undefined;
  /** Defined while the latest model is loading. */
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
    const reading = load(() => import('./load-model.ts'), 'loadModel').then((loadModel) =>
      loadModel(list, schema, schemaUrl),
    );
    const finish = (work: () => unknown) => {
      if (this.pending !== pending) return;
      this.pending = undefined;
      work();
      list.host.requestUpdate('model', {});
    };
    const pending: Promise<void> = Promise.all([reading, this.#prepare()]).then(
      ([model, make]) => finish(() => (this.current = make(model))),
      (error: unknown) => finish(() => (this.failure = this.#explain(error))),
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
