import { focusFirst } from '../../dom/tree.ts';
import { Edit } from '../rows/saving/edit.ts';
import type { Endpoint, SaveTarget } from '../rows/saving/save-target.ts';
import { SaveEvent } from './events.ts';
import type { FormParts } from './parts.ts';
import { endpointAt, provideSaving } from '../rows/saving/load-saving.ts';
import { serverSaving } from '../rows/saving/server-saving.ts';
import type { DataSource } from '../rows/data-source.ts';

/** Loads and saves a form's record at its `src`, as a grid does a row. */
export class RecordSource {
  readonly #parts: FormParts;
  readonly #endpoint: Endpoint;
  #edit: Edit | undefined;
  #isCancelled = false;

  /** A form that creates has the URL of a list, under which its record is then found by its key. */
  constructor(parts: FormParts, source: DataSource | string, creates: boolean) {
    this.#parts = parts;
    // This file loads on first use too, and the record's request must not wait for yet another.
    provideSaving(serverSaving);
    this.#endpoint = endpointAt(parts.record, source, { isRecord: !creates });
  }

  read(): Promise<unknown> {
    const { content, form } = this.#parts;
    return this.#endpoint.read(form.mode === 'create' || form.dataSource ? (content.stored ?? {}) : {});
  }

  /** Returns whether the server now has what the form shows. */
  async save(): Promise<boolean> {
    const edit = this.#begin();
    await edit?.save();
    return !!edit && this.#edit !== edit;
  }

  /** Gives up a save that has failed. */
  cancel(): void {
    this.#isCancelled = true;
    this.#edit?.cancel();
    this.#isCancelled = false;
  }

  #begin(): Edit | undefined {
    const { validation, content, record, footer, form } = this.#parts;
    content.openAll();
    const { row } = record;
    if (!row || content.mode === 'readonly') return undefined;
    if (this.#edit?.form === row) return this.#edit;
    const target: SaveTarget = {
      list: record,
      endpoint: this.#endpoint,
      edits: new Set(),
      mayAdd: false,
      addFailed: 'updateFailed',
      columns: content.columns,
      keyFields: content.keyFields,
      finish: content.finishForServer,
      eventOf: (isBefore, data, previous) =>
        new SaveEvent(isBefore ? 'mv-before-save' : 'mv-save', data, previous),
      reload: () => form.reload(),
    };
    let shown = content.data;
    let saved: { data: unknown } | undefined;
    const edit = new Edit(target, row, content.stored, {
      validate: () => Promise.resolve(validation.validate()),
      showSummary: (others, takesFocus) => validation.summary.show(others, takesFocus),
      note(note) {
        if (footer.hasFocus && !note) {
          focusFirst(form.querySelectorAll('[data-mv-action=save], [type=submit]'));
        }
        footer.note(note);
      },
      rebased(data) {
        if (content.data === shown) content.keep((shown = data));
      },
      store(_, data) {
        saved = { data };
        if (content.data === shown) content.keep((shown = data));
      },
      close: () => {
        this.#edit = undefined;
        // The page may have given the form another record meanwhile.
        if (!saved || content.data !== saved.data || this.#isCancelled) return;
        content.take(saved.data, true);
        form.resync();
        footer.confirm();
      },
    });
    return (this.#edit = edit);
  }
}
