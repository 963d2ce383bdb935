import { setAttribute } from '../../../dom/attributes.ts';
import { ChangeEvent } from '../../../dom/change-event.ts';
import { dismissErrors } from '../../../dom/controls/errors.ts';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import { noteOn, type Note } from '../../../dom/http/note.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { ownWrites } from '../../../dom/own-writes.ts';
import { focusFirst } from '../../../dom/tree.ts';
import { versionOf } from '../../../store/version.ts';
import { ask } from '../../dialog/ask.ts';
import { clearErrors, showFieldErrors } from '../editing/error-places.ts';
import { readAll } from '../read-controls.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { watchAttention } from './attention.ts';
import { draftOf } from './draft.ts';
import { filesIn, withFiles, filesRefused } from './files.ts';
import type { SaveTarget } from './save-target.ts';
import type { Attempt } from './sender.ts';
import type { Exchange } from './exchange.ts';
import { loadSaving, preloadSaving, saving } from './load-saving.ts';
import { awaitsFormulas, startFormulas } from '../await-formulas.ts';

/** The most attempts that one save makes when the server keeps having a newer version. */
const MAX_ROUNDS = 4;

/** Where an edit happens: in a row, or in a form. */
export interface EditPlace {
  /** Replaces the browser's own validation. */
  validate?(): Promise<boolean>;
  /** Called when the server's errors, except `others`, are shown at their fields. Returns whether it showed a summary. */
  showSummary?(others: readonly string[], takesFocus: boolean): boolean;
  /** Whether there is something to save even though the form shows the stored values. */
  differs?(): boolean;
  note(note: Note | undefined): void;
  /** The form's edits now stand on `data`, which someone else has saved. */
  rebased?(data: unknown): void;
  /** The server has saved `data`, and the form is about to be based on it. */
  beforeStore?(data: unknown): void;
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
  /** Undefined until something is sent to a server. */
  #exchange: Exchange | undefined;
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
    if (target.endpoint) preloadSaving();
    target.edits.add(this);
  }

  get dirty(): boolean {
    readAll(this.form.list);
    return this.form.state.changed || this.isSaving || !!this.#exchange?.isUncertain;
  }

  /** Saves the form. While a save is under way, it waits for that one instead. */
  readonly save = (): Promise<void> =>
    (this.#saving ??= this.#save().finally(() => (this.#saving = undefined)));

  async #save(): Promise<void> {
    const { list } = this.#target;
    const { element, list: own } = this.form;
    if (awaitsFormulas(own, element) && !(await own.notices.attempt('button', () => startFormulas(own)))) {
      return;
    }
    if (!(this.#place.validate ? await this.#validate() : reportValidity(this.form))) {
      return;
    }
    if (this.#stored !== undefined && !this.dirty && !this.#place.differs?.()) {
      this.cancel();
      return;
    }
    const { data, files } = this.#attempt();
    if (!list.host.dispatchEvent(this.#target.eventOf(true, withFiles(data, files), this.#stored))) return;

    clearErrors(this.form.list, this.form);
    ownWrites(() => dismissErrors(this.form.element));
    this.#place.note(undefined);
    for (const key of ['savedEarlier', 'maybeSaved'] as const) list.notices.withdraw(say(list.host, key));
    this.#setSaving(true);
    list.announce(say(list.host, 'saving'));
    this.#isAwaited = true;
    const stopWatching = watchAttention(() => (this.#isAwaited = false));
    try {
      for (let round = 1; !(await this.#send()); round++) {
        if (round === MAX_ROUNDS) throw new Failure('changed');
      }
    } catch (error) {
      this.#explain(asFailure(error));
    } finally {
      stopWatching();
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
    const { list } = this.#target;
    const isUncertain = !!this.#exchange?.isUncertain;
    const warning = isUncertain ? 'maybeSaved' : this.#exchange?.hasSavedEarlier && 'savedEarlier';
    this.end();
    if (isUncertain || this.#stored !== this.#listed) this.#target.reload();
    if (warning) list.notices.alert(say(list.host, warning));
  }

  /** Goes on from a newer version that the page has given. */
  takeVersion(data: unknown): void {
    const { list, state } = this.form;
    this.#stored = this.#listed = data;
    list.apply([{ op: 'stored', row: state, data, keep: state.changedFields }], 'save');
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

  #attempt(): Attempt {
    const draft = draftOf(this.#target, this.form, this.#stored);
    const version = versionOf(this.form.state, draft.data);
    return { ...draft, version, files: filesIn(version) };
  }

  /** Returns false if there is more to send. */
  async #send(): Promise<boolean> {
    const { endpoint } = this.#target;
    const attempt = this.#attempt();
    this.#checkFiles(attempt);
    if (!endpoint) return this.#accept(withFiles(attempt.data, attempt.files));
    this.#exchange ??= new (saving ?? (await loadSaving())).Exchange(endpoint, this.#target, this.form, {
      attempt: () => this.#attempt(),
      mayAsk: () => this.#isAwaited,
      accept: (saved, showRest) => this.#accept(saved, showRest),
      rebase: (stored, show) => {
        this.#stored = stored;
        show();
        this.#place.rebased?.(stored);
      },
    });
    return this.#exchange.send(attempt, this.#stored);
  }

  #checkFiles({ files }: Attempt): void {
    const { endpoint, keepsFiles, list } = this.#target;
    if (endpoint || files.every(({ path }) => keepsFiles?.(path))) return;
    throw filesRefused(list.host, files);
  }

  /** The only place that reports a save. The edit is over unless there is a rest that the server does not have. */
  #accept(saved: unknown, showRest?: () => void): true {
    const { list } = this.#target;
    const before = this.#listed;
    this.#stored = this.#listed = saved;
    this.#place.beforeStore?.(saved);
    showRest?.();
    this.#place.store(before, saved);
    if (!showRest) this.end();
    list.announce(say(list.host, showRest ? 'savedEarlier' : 'saved'));
    list.host.dispatchEvent(this.#target.eventOf(false, saved, before));
    list.host.dispatchEvent(new ChangeEvent('save'));
    return true;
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
    this.#exchange?.forgetStored();
    this.#stored = undefined;
    return this.save();
  };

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
