import type { PropertyValues } from 'lit';
import { asFailure } from '../../dom/http/failure.ts';
import { noteOn } from '../../dom/http/note.ts';
import type { FormParts } from './parts.ts';
import type { RecordSource } from './record-source.ts';

/** Where a form's data comes from: its `value` or its `src`. The code that talks to a server loads only for the second. */
export class Loading {
  /** Defined while the record is loading. */
  pending: Promise<void> | undefined;
  /** Whether the form has a `src` whose record has not loaded yet. */
  isAwaited = false;
  readonly #parts: FormParts;
  #source: Promise<RecordSource> | undefined;
  /** A value that was set beside `src` is the record, and saves the request. */
  #hasValue = false;

  constructor(parts: FormParts) {
    this.#parts = parts;
  }

  update(changed: PropertyValues): void {
    const { content, form } = this.#parts;
    const creates = form.mode === 'create';
    if (changed.has('src') || (changed.has('mode') && creates !== (changed.get('mode') === 'create'))) {
      this.#source = this.pending = undefined;
      this.isAwaited = false;
      if (form.src && !this.#hasValue && creates) content.take(undefined);
      else if (form.src && !this.#hasValue) {
        content.clear();
        this.load();
      }
    }
    this.#hasValue = false;
  }

  replace(data: unknown, isStored = false): void {
    const { validation, content, footer, form } = this.#parts;
    this.pending = this.#source = undefined;
    this.isAwaited = false;
    this.#hasValue = true;
    content.take(data, isStored);
    if (form.hasUpdated) {
      validation.clear();
      footer.note(undefined);
    }
    form.requestUpdate();
  }

  readonly load = (): void => {
    const { content, footer, form } = this.#parts;
    if (!form.src || content.mode === 'create') return;
    const finish = (work: () => void) => {
      if (this.pending !== pending) return;
      this.pending = undefined;
      work();
      form.requestUpdate();
    };
    const pending: Promise<void> = this.#connect()
      .then((source) => source.read())
      .then(
        (data) => finish(() => this.replace(data, true)),
        (error: unknown) =>
          finish(() => footer.note(noteOn(asFailure(error), form, 'formFailed', this.load))),
      );
    this.pending = pending;
    this.isAwaited = true;
    form.requestUpdate();
  };

  async save(): Promise<boolean> {
    return (await this.#connect()).save();
  }

  #connect(): Promise<RecordSource> {
    const { src = '', mode } = this.#parts.form;
    return (this.#source ??= import('./record-source.ts').then(
      ({ RecordSource }) => new RecordSource(this.#parts, src, mode === 'create'),
    ));
  }
}
