import { DataReader } from '../../collection/data.ts';
import { getPath, sameData, withPath } from '../../values/path.ts';
import { focusFirst } from '../actions/focus.ts';
import { announce } from '../actions/operations.ts';
import { canAdd } from '../actions/rules.ts';
import { setAttribute } from '../collection/attributes.ts';
import type { DomRow } from '../collection/dom-row.ts';
import { ChangeEvent } from '../collection/events.ts';
import { readAll } from '../collection/follow.ts';
import { ownWrites } from '../collection/own-writes.ts';
import { say } from '../feedback/grid-messages.ts';
import { dismissErrors } from '../feedback/server-errors.ts';
import type { GridParts } from '../grid/parts.ts';
import { Endpoint } from '../requests/endpoint.ts';
import { asFailure, Failure } from '../requests/failure.ts';
import { type Draft, draftOf, editedSince } from './draft.ts';
import { RowSaveEvent } from './events.ts';
import { showFieldErrors } from './field-errors.ts';
import { type Note, noteOn } from './note.ts';
import { editedIn, rebase } from './rebase.ts';
import { Sender } from './sender.ts';
import { keptInConflict } from './conflict.ts';

/** How often one save goes on by itself after the row has turned out to be newer. */
const MAX_ROUNDS = 4;
const GOING_ON = ['input', 'focusin'];

/** Where an edit happens: in a row, or in a dialog. */
export interface EditPlace {
  note(note: Note | undefined): void;
  /** The grid is to list `after`. A new row has no `before`. */
  store(before: unknown, after: unknown): void;
  close(): void;
}

/** One row's form, from its opening until it is saved or cancelled. Whatever goes wrong, it stays open. */
export class Edit {
  isSaving = false;
  readonly #parts: GridParts;
  readonly #form: DomRow;
  readonly #rowType: string | undefined;
  readonly #place: EditPlace;
  readonly #sender: Sender | undefined;
  /** The version that the form is based on. None while the server lacks the row. */
  #stored: unknown;
  /** The version that the grid lists. */
  #listed: unknown;
  /** Whether the user has neither typed nor moved on since asking for the save. If not, nothing may take the focus. */
  #isAwaited = true;

  constructor(
    parts: GridParts,
    form: DomRow,
    stored: unknown,
    rowType: string | undefined,
    place: EditPlace,
  ) {
    const endpoint = Endpoint.of(parts.dom, rowType);
    this.#parts = parts;
    this.#form = form;
    this.#stored = this.#listed = stored;
    this.#rowType = rowType;
    this.#place = place;
    this.#sender = endpoint && new Sender(endpoint);
    parts.edits.add(this);
  }

  get dirty(): boolean {
    readAll(this.#form.home);
    return this.#form.row.changed || this.isSaving || !!this.#sender?.unconfirmed.length;
  }

  readonly save = async (): Promise<void> => {
    const { dom, grid } = this.#parts;
    if (this.isSaving || !reportValidity(this.#form)) return;
    if (this.#stored !== undefined && !this.dirty) {
      this.cancel();
      return;
    }
    const { data } = this.#draft();
    if (!grid.dispatchEvent(new RowSaveEvent('mv-before-row-save', data, this.#stored, this.#rowType))) {
      return;
    }

    ownWrites(() => dismissErrors(this.#form.element));
    this.#place.note(undefined);
    this.#setSaving(true);
    announce(dom, say(grid, 'saving'));
    this.#isAwaited = true;
    const goOn = ({ target }: Event) => {
      if (!(target as Element).closest('dialog:has([data-mv-part=versions])')) this.#isAwaited = false;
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

  /** With `asks`, the user must confirm the loss of what was typed. A request cannot be called back, so it is awaited. */
  cancel(asks = false): void {
    const { grid, listing } = this.#parts;
    if (this.isSaving || (asks && this.dirty && !confirm(say(grid, 'confirmDiscard')))) return;
    const isOutdated = !!this.#sender?.unconfirmed.length || this.#stored !== this.#listed;
    this.end();
    if (isOutdated) listing.reload();
  }

  end(): void {
    if (this.#parts.edits.delete(this)) this.#place.close();
  }

  #draft(): Draft {
    return draftOf(this.#parts, this.#form, this.#stored, this.#rowType);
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
    const edited = [...editedIn(form), ...sender.unconfirmed.flatMap((sent) => editedSince(sent, form))];
    const versions = { stored: this.#stored, mine: this.#draft().data, theirs };
    const kept = await keptInConflict(
      this.#parts,
      form,
      this.#rowType,
      versions,
      edited,
      sender,
      () => this.#isAwaited,
    );
    if (!kept) throw new Failure('changed');
    rebase(form, (this.#stored = theirs), kept);
    sender.reset();
  }

  /** Returns whether the edit is over. It goes on if the user has typed more meanwhile. */
  #accept(saved: unknown, sent: Draft): boolean {
    const { dom, grid } = this.#parts;
    const form = this.#form;
    const before = this.#listed;
    const lists = [...form.row.collections].flatMap(([name, nested]) =>
      !nested.dirty || sameData(new DataReader(nested).rows(), getPath(sent.data, name)) ? [] : name,
    );
    const late = [...editedSince(sent, form), ...lists];
    this.#stored = this.#listed = saved;
    if (late.length > 0) rebase(form, saved, late);
    this.#place.store(before, saved);
    if (late.length === 0) this.end();
    announce(dom, say(grid, 'saved'));
    grid.dispatchEvent(new RowSaveEvent('mv-row-save', saved, before, this.#rowType));
    grid.dispatchEvent(new ChangeEvent('save'));
    return late.length === 0;
  }

  #explain(failure: Failure): void {
    const { dom, grid, table } = this.#parts;
    const isNew = this.#stored === undefined;
    const what = isNew ? 'addFailed' : 'updateFailed';
    const note = noteOn(failure, grid, what, this.save);
    const { errors } = failure.reply;
    if (errors.length > 0) {
      const { isMarked, others } = ownWrites(() =>
        showFieldErrors(this.#form, errors, table.columnsOf(this.#rowType)),
      );
      if (this.#isAwaited) focusFirst(this.#form.element.querySelectorAll('[aria-invalid=true]'));
      note.text = [say(grid, what), ...others, ...(isMarked ? [say(grid, 'marked')] : [])].join(' ');
    } else if (failure.kind === 'changed') {
      note.offer = ['retry', this.save];
    } else if (failure.kind === 'gone' && !isNew && canAdd(dom, dom.rowTypes.find(this.#rowType))) {
      note.offer = ['saveAsNew', this.#saveAsNew];
    }
    this.#place.note(note);
  }

  readonly #saveAsNew = () => {
    const form = this.#form;
    const given = this.#parts.dom.collection.keyFields.filter((field) => !form.fields.has(field));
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
