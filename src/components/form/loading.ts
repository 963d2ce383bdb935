import type { PropertyValues } from 'lit';
import { asFailure } from '../../dom/http/failure.ts';
import { noteOn } from '../../dom/http/note.ts';
import { load } from '../../dom/lazy/load.ts';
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
    if (
      changed.has('src') ||
      changed.has('dataSource') ||
      (changed.has('mode') && creates !== (changed.get('mode') === 'create'))
    ) {
      this.#source = this.pending = undefined;
      this.isAwaited = false;
      // A source that is not read from only changes where the form is saved.
      const keeps =
        !!form.dataSource && (creates ? !changed.has('mode') || !form.hasUpdated : !form.dataSource.get);
      if (form.source && !this.#hasValue && !keeps) {
        if (creates) content.take(undefined);
        else {
          content.clear();
          this.load();
        }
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
    const canRead = form.dataSource ? form.dataSource.get !== undefined : Boolean(form.src);
    if (!canRead || content.mode === 'create') return;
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
    const { footer, form } = this.#parts;
    const source = await this.#connect().catch((error: unknown) =>
      footer.note(noteOn(asFailure(error), form, 'updateFailed', () => form.save())),
    );
    return source ? source.save() : false;
  }

  cancel(): void {
    void this.#source?.then((source) => source.cancel(), Boolean);
  }

  #connect(): Promise<RecordSource> {
    const { source = '', mode } = this.#parts.form;
    this.#source ??= load(() => import('./record-source.ts'), 'RecordSource').then(
      (Source) => new Source(this.#parts, source, mode === 'create'),
    );
    this.#source.catch(() => (this.#source = undefined));
    return this.#source;
  }
}
