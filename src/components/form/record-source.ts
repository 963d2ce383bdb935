import { focusFirst } from '../../dom/tree.ts';
import { Edit } from '../rows/saving/edit.ts';
import { Endpoint } from '../rows/saving/endpoint.ts';
import type { SaveTarget } from '../rows/saving/save-target.ts';
import { SaveEvent } from './events.ts';
import type { FormParts } from './parts.ts';

/** Loads and saves a form's record at its `src`, as a grid does a row. */
export class RecordSource {
  readonly #parts: FormParts;
  readonly #endpoint: Endpoint;
  #edit: Edit | undefined;

  /** A form that creates has the URL of a list, under which its record is then found by its key. */
  constructor(parts: FormParts, src: string, creates: boolean) {
    this.#parts = parts;
    this.#endpoint = new Endpoint(parts.record, src, { isRecord: !creates });
  }

  read(): Promise<unknown> {
    const { content, form } = this.#parts;
    return this.#endpoint.read(form.mode === 'create' ? content.stored : {});
  }

  /** Returns whether the server now has what the form shows. */
  async save(): Promise<boolean> {
    const edit = this.#begin();
    await edit?.save();
    return !!edit && this.#edit !== edit;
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
      store(_, data) {
        saved = { data };
        if (content.data === shown) content.keep((shown = data));
      },
      close: () => {
        this.#edit = undefined;
        // The page may have given the form another record meanwhile.
        if (!saved || content.data !== saved.data) return;
        content.take(saved.data, true);
        form.resync();
        footer.confirm();
      },
    });
    return (this.#edit = edit);
  }
}
