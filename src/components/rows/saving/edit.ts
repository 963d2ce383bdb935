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
import { announce } from '../editing/operations.ts';
import { readAll } from '../follow.ts';
import type { DomRow } from '../rendered-row.ts';
import { keptInConflict, mergedLists } from './conflict.ts';
import { draftOf, editedSince, type Draft } from './draft.ts';
import { showFieldErrors } from './field-errors.ts';
import { editedIn, rebase } from './rebase.ts';
import { sameIn, Sender } from './sender.ts';
import { showEdits } from './show-edits.ts';
import type { Subject } from './subject.ts';

/** How often one save goes on by itself after the row has turned out to be newer. */
const MAX_ROUNDS = 4;
const GOING_ON = ['input', 'focusin'];

/** Where an edit happens: in a row, or in a form. */
export interface EditPlace {
  /** In place of the browser's own validation. */
  validate?(): Promise<boolean>;
  /** The server's errors are at their fields, but for `others`. Returns whether the place has summed them up. */
  sumUp?(others: readonly string[], takesFocus: boolean): boolean;
  note(note: Note | undefined): void;
  /** The page is to show `after`. A new row has no `before`. */
  store(before: unknown, after: unknown): void;
  close(): void;
}

/** One row's form, from its opening until it is saved or cancelled. Whatever goes wrong, it stays open. */
export class Edit {
  isSaving = false;
  readonly #subject: Subject;
  readonly #form: DomRow;
  readonly #place: EditPlace;
  readonly #sender: Sender | undefined;
  /** The version that the form is based on. None while the server lacks the row. */
  #stored: unknown;
  /** The version that the page shows. */
  #listed: unknown;
  /** Whether the user has neither typed nor moved on since asking for the save. If not, nothing may take the focus. */
  #isAwaited = true;

  constructor(subject: Subject, form: DomRow, stored: unknown, place: EditPlace) {
    this.#subject = subject;
    this.#form = form;
    this.#stored = this.#listed = stored;
    this.#place = place;
    this.#sender = subject.endpoint && new Sender(subject.endpoint);
    subject.edits.add(this);
  }

  get form(): DomRow {
    return this.#form;
  }

  get dirty(): boolean {
    readAll(this.#form.home);
    return this.#form.row.changed || this.isSaving || !!this.#sender?.unconfirmed.length;
  }

  readonly save = async (): Promise<void> => {
    const { dom } = this.#subject;
    if (this.isSaving || !(this.#place.validate ? await this.#validate() : reportValidity(this.#form))) {
      return;
    }
    if (this.#stored !== undefined && !this.dirty) {
      this.cancel();
      return;
    }
    if (!dom.host.dispatchEvent(this.#subject.eventOf(true, this.#draft().data, this.#stored))) return;

    ownWrites(() => dismissErrors(this.#form.element));
    this.#place.note(undefined);
    this.#setSaving(true);
    announce(dom, say(dom.host, 'saving'));
    this.#isAwaited = true;
    const goOn = ({ target }: Event) => {
      if (!(target as Element).closest('mv-dialog:has([data-mv-part=versions])')) this.#isAwaited = false;
    };
    for (const type of GOING_ON) document.addEventListener(type, goOn, { capture: true });
    try {
      for (let round = 1; !(await this.#send()); round++) {
        if (round === MAX_ROUNDS) throw new Failure('changed');
      }
    } catch (error) {
      this.#explain(asFailure(error));
    } finally {
      for (const type of GOING_ON) document.removeEventListener(type, goOn, { capture: true });
      this.#setSaving(false);
    }
  };

  /** The same as `cancel`, once the user has agreed to lose what was typed. */
  async discard(): Promise<void> {
    const { host } = this.#subject.dom;
    if (this.isSaving || !this.dirty || (await ask(host, () => say(host, 'confirmDiscard')))) this.cancel();
  }

  /** A request cannot be called back, so it is awaited. */
  cancel(): void {
    if (this.isSaving) return;
    const isOutdated = !!this.#sender?.unconfirmed.length || this.#stored !== this.#listed;
    this.end();
    if (isOutdated) this.#subject.reload();
  }

  end(): void {
    if (this.#subject.edits.delete(this)) this.#place.close();
  }

  /** A remote rule takes its time, in which a second press must not start a second save. */
  async #validate(): Promise<boolean> {
    this.isSaving = true;
    try {
      return !!(await this.#place.validate?.());
    } finally {
      this.isSaving = false;
    }
  }

  #draft(): Draft {
    return draftOf(this.#subject, this.#form, this.#stored);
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
    const form = this.#form;
    const mine = this.#draft().data;
    // An earlier try may have got through, and then their new rows are this user's own.
    const merged =
      sender.unconfirmed.length > 0 ? [] : mergedLists(form, { stored: this.#stored, mine, theirs });
    const edited = [
      ...editedIn(form),
      ...sender.unconfirmed.flatMap((sent) => editedSince(sent, form)),
    ].filter((field) => !merged.some(([list]) => list === field));
    const stored = merged.reduce((data, [list]) => withPath(data, list, getPath(theirs, list)), this.#stored);
    const versions = { stored, mine, theirs };
    const kept = await keptInConflict(this.#subject, form, versions, edited, sender, () => this.#isAwaited);
    if (!kept) throw new Failure('changed');
    rebase(form, (this.#stored = theirs), kept);
    for (const [list, rows] of merged) showEdits(form, withPath({}, list, rows));
    sender.reset();
  }

  /** Returns whether the edit is over. It goes on if the user has typed more meanwhile. */
  #accept(saved: unknown, sent: Draft): boolean {
    const { dom } = this.#subject;
    const form = this.#form;
    const before = this.#listed;
    const { data } = this.#draft();
    const lists = [...form.row.collections].flatMap(([name, nested]) =>
      !nested.dirty || sameIn(name, data, sent.data) ? [] : name,
    );
    const late = [...editedSince(sent, form), ...lists];
    this.#stored = this.#listed = saved;
    if (late.length > 0) rebase(form, saved, late);
    this.#place.store(before, saved);
    if (late.length === 0) this.end();
    announce(dom, say(dom.host, 'saved'));
    dom.host.dispatchEvent(this.#subject.eventOf(false, saved, before));
    dom.host.dispatchEvent(new ChangeEvent('save'));
    return late.length === 0;
  }

  #explain(failure: Failure): void {
    const { addFailed, columns, dom, mayAdd } = this.#subject;
    const { host } = dom;
    announce(dom, '');
    const isNew = this.#stored === undefined;
    const what = isNew ? addFailed : 'updateFailed';
    const note = noteOn(failure, host, what, this.save);
    const { errors } = failure.reply;
    if (errors.length > 0) {
      const { isMarked, others } = ownWrites(() => showFieldErrors(this.#form, errors, columns));
      if (this.#place.sumUp?.(others, this.#isAwaited)) return;
      if (this.#isAwaited) focusFirst(this.#form.element.querySelectorAll('[aria-invalid=true]'));
      note.text = [say(host, what), ...others, ...(isMarked ? [say(host, 'marked')] : [])].join(' ');
    } else if (failure.kind === 'changed') {
      note.offer = ['retry', this.save];
    } else if (failure.kind === 'gone' && !isNew && mayAdd) {
      note.offer = ['saveAsNew', this.#saveAsNew];
    }
    this.#place.note(note);
  }

  readonly #saveAsNew = () => {
    const form = this.#form;
    const given = this.#subject.keyFields.filter((field) => !form.fields.has(field));
    form.row.source = given.reduce((data, field) => withPath(data, field, undefined), this.#stored);
    this.#stored = undefined;
    this.#sender?.reset();
    return this.save();
  };

  #setSaving(isSaving: boolean): void {
    this.isSaving = isSaving;
    setAttribute(this.#form.element, 'aria-busy', isSaving && 'true');
  }
}

/** As a form does before a submit. The row may be in no form, or in one with other rows. */
function reportValidity({ element }: DomRow): boolean {
  return [...element.querySelectorAll<HTMLInputElement>(':invalid:not(fieldset)')].every((control) =>
    control.reportValidity(),
  );
}
