import { setAttribute } from '../../../dom/attributes.ts';
import { ChangeEvent } from '../../../dom/change-event.ts';
import { dismissErrors } from '../../../dom/controls/errors.ts';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import { noteOn, type Note } from '../../../dom/http/note.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { focusFirst } from '../../../dom/tree.ts';
import { getPath, sameData, withPath } from '../../../values/path.ts';
import { ask } from '../../dialog/ask.ts';
import { clearErrors, showFieldErrors } from '../editing/error-places.ts';
import { readAll } from '../read-controls.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { draftOf, editedSince, type Draft } from './draft.ts';
import type { SaveTarget } from './save-target.ts';
import { sameIn, Sender } from './sender.ts';

/** The most attempts that one save makes when the server keeps having a newer version. */
const MAX_ROUNDS = 4;
const USER_ACTIVITY = ['input', 'focusin'];

/** Where an edit happens: in a row, or in a form. */
export interface EditPlace {
  /** Replaces the browser's own validation. */
  validate?(): Promise<boolean>;
  /** Called when the server's errors, except `others`, are shown at their fields. Returns whether it showed a summary. */
  showSummary?(others: readonly string[], takesFocus: boolean): boolean;
  /** Whether there is something to save even though the form shows the stored values. */
  differs?(): boolean;
  note(note: Note | undefined): void;
  /** The page is to show `after`. A new row has no `before`. */
  store(before: unknown, after: unknown): void;
  close(): void;
}

/** The editing of one row, from opening it until it is saved or cancelled. After any failure it stays open. */
export class Edit {
  isSaving = false;
  readonly form: RenderedRow;
  readonly #target: SaveTarget;

  readonly #place: EditPlace;
  readonly #sender: Sender | undefined;
  /** The version that the form is based on. Undefined until the server has stored the row. */
  #stored: unknown;
  /** The version that the page shows. */
  #listed: unknown;
  /** True until the user types or moves the focus during a save. After that, the save must not move the focus. */
  #isAwaited = true;
  #saving: Promise<void> | undefined;

  constructor(target: SaveTarget, form: RenderedRow, stored: unknown, place: EditPlace) {
    this.#target = target;
    this.form = form;
    this.#stored = this.#listed = stored;
    this.#place = place;
    this.#sender = target.endpoint && new Sender(target.endpoint);
    target.edits.add(this);
  }

  get dirty(): boolean {
    readAll(this.form.list);
    return this.form.state.changed || this.isSaving || !!this.#sender?.unconfirmed.length;
  }

  /** Saves the form. While a save is under way, it waits for that one instead. */
  readonly save = (): Promise<void> =>
    (this.#saving ??= this.#save().finally(() => (this.#saving = undefined)));

  async #save(): Promise<void> {
    const { list } = this.#target;
    if (!(this.#place.validate ? await this.#validate() : reportValidity(this.form))) {
      return;
    }
    if (this.#stored !== undefined && !this.dirty && !this.#place.differs?.()) {
      this.cancel();
      return;
    }
    if (!list.host.dispatchEvent(this.#target.eventOf(true, this.#draft().data, this.#stored))) return;

    clearErrors(this.form.list, this.form);
    ownWrites(() => dismissErrors(this.form.element));
    this.#place.note(undefined);
    this.#setSaving(true);
    list.announce(say(list.host, 'saving'));
    this.#isAwaited = true;
    const onActivity = (event: Event) => {
      if (!(event.target as Element).closest('mv-dialog:has([data-mv-part=versions])')) {
        this.#isAwaited = false;
      }
    };
    for (const type of USER_ACTIVITY) document.addEventListener(type, onActivity, { capture: true });
    try {
      for (let round = 1; !(await this.#send()); round++) {
        if (round === MAX_ROUNDS) throw new Failure('changed');
      }
    } catch (error) {
      this.#explain(asFailure(error));
    } finally {
      for (const type of USER_ACTIVITY) document.removeEventListener(type, onActivity, { capture: true });
      this.#setSaving(false);
    }
  }

  /** The same as `cancel`, once the user has agreed to lose what was typed. */
  async discard(): Promise<void> {
    const { host } = this.#target.list;
    if (this.isSaving || !this.dirty || (await ask(host, () => say(host, 'confirmDiscard')))) this.cancel();
  }

  /** Does nothing during a save, because a request cannot be taken back. */
  cancel(): void {
    if (this.isSaving) return;
    const isOutdated = !!this.#sender?.unconfirmed.length || this.#stored !== this.#listed;
    this.end();
    if (isOutdated) this.#target.reload();
  }

  /** Goes on from a newer version that the page has given. */
  takeVersion(data: unknown): void {
    this.#rebase((this.#stored = this.#listed = data), this.form.state.changedFields);
  }

  end(): void {
    if (this.#target.edits.delete(this)) this.#place.close();
  }

  /** A remote rule is asynchronous, and a second press meanwhile must not start a second save. */
  async #validate(): Promise<boolean> {
    this.isSaving = true;
    try {
      return !!(await this.#place.validate?.());
    } finally {
      this.isSaving = false;
    }
  }

  #draft(): Draft {
    return draftOf(this.#target, this.form, this.#stored);
  }

  /** Returns false if there is more to send. */
  async #send(): Promise<boolean> {
    const sender = this.#sender;
    const stored = this.#stored;
    const draft = this.#draft();
    if (!sender) return this.#accept(draft.data, draft);
    if (stored === undefined) {
      const [saved, sent] = await sender.create(draft);
      return this.#accept(saved, sent) || sent === draft;
    }
    try {
      this.#accept(await sender.update(stored, draft), draft);
      return true;
    } catch (error) {
      // Rails and ASP.NET apps that keep the version in a field answer 409.
      const mayBeStale = error instanceof Failure && (error.kind === 'changed' || error.status === 409);
      if (!mayBeStale || error.reply.errors.length > 0) throw error;
      const theirs = await sender.endpoint.read(stored);
      if (error.status === 409 && sameData(theirs, stored)) throw error;
      await this.#merge(theirs, sender);
      return false;
    }
  }

  async #merge(theirs: unknown, sender: Sender): Promise<void> {
    const { keptInConflict, mergedLists, showEdits } = await import('./conflict.ts');
    const { form } = this;
    const mine = this.#draft().data;
    // An earlier try may have got through, and then their new rows are this user's own.
    const merged =
      sender.unconfirmed.length > 0 ? [] : mergedLists(form, { stored: this.#stored, mine, theirs });
    const edited = [
      ...form.state.changedFields,
      ...sender.unconfirmed.flatMap((sent) => editedSince(sent, form)),
    ].filter((field) => !merged.some(([nested]) => nested === field));
    const stored = merged.reduce(
      (data, [nested]) => withPath(data, nested, getPath(theirs, nested)),
      this.#stored,
    );
    const versions = { stored, mine, theirs };
    const kept = await keptInConflict(this.#target, form, versions, edited, sender, () => this.#isAwaited);
    if (!kept) throw new Failure('changed');
    this.#rebase((this.#stored = theirs), kept);
    for (const [nested, rows] of merged) showEdits(form, withPath({}, nested, rows));
    sender.reset();
  }

  /** Returns whether the edit is over. It goes on if the user has typed more meanwhile. */
  #accept(saved: unknown, sent: Draft): boolean {
    const { list } = this.#target;
    const { form } = this;
    const before = this.#listed;
    const { data } = this.#draft();
    const lists = [...form.state.lists].flatMap(([name, nested]) =>
      !nested.dirty || sameIn(name, data, sent.data) ? [] : name,
    );
    const late = [...editedSince(sent, form), ...lists];
    this.#stored = this.#listed = saved;
    if (late.length > 0) this.#rebase(saved, late);
    this.#place.store(before, saved);
    if (late.length === 0) this.end();
    list.announce(say(list.host, 'saved'));
    list.host.dispatchEvent(this.#target.eventOf(false, saved, before));
    list.host.dispatchEvent(new ChangeEvent('save'));
    return late.length === 0;
  }

  #explain(failure: Failure): void {
    const { addFailed, columns, list, mayAdd } = this.#target;
    const { host } = list;
    list.announce('');
    const isNew = this.#stored === undefined;
    const what = isNew ? addFailed : 'updateFailed';
    const note = noteOn(failure, host, what, this.save);
    const { errors } = failure.reply;
    if (errors.length > 0) {
      const { isMarked, others } = ownWrites(() => showFieldErrors(this.form, errors, columns));
      if (this.#place.showSummary?.(others, this.#isAwaited)) return;
      if (this.#isAwaited) focusFirst(this.form.element.querySelectorAll('[aria-invalid=true]'));
      note.text = [say(host, what), ...others, ...(isMarked ? [say(host, 'marked')] : [])].join(' ');
    } else if (failure.kind === 'changed') {
      note.offer = ['retry', this.save];
    } else if (failure.kind === 'gone' && !isNew && mayAdd) {
      note.offer = ['saveAsNew', this.#saveAsNew];
    }
    this.#place.note(note);
  }

  readonly #saveAsNew = () => {
    const { form } = this;
    const given = this.#target.keyFields.filter((field) => !form.fields.has(field));
    const data = given.reduce((rest, field) => withPath(rest, field, undefined), this.#stored);
    form.list.apply([{ op: 'forget', row: form.state, data }], 'save');
    this.#stored = undefined;
    this.#sender?.reset();
    return this.save();
  };

  /** Makes `data` what the form is compared with, and shows it in all but the `keep` fields and lists. */
  #rebase(data: unknown, keep: readonly string[]): void {
    const { list, state } = this.form;
    list.apply([{ op: 'stored', row: state, data, keep }], 'save');
  }

  #setSaving(isSaving: boolean): void {
    this.isSaving = isSaving;
    setAttribute(this.form.element, 'aria-busy', isSaving && 'true');
  }
}

/** Validates the row as a form does before a submit. The row may be outside any form, or share one with other rows. */
function reportValidity({ element }: RenderedRow): boolean {
  return [...element.querySelectorAll<HTMLInputElement>(':invalid:not(fieldset)')].every((control) =>
    control.reportValidity(),
  );
}
