import { Failure } from '../../../dom/http/failure.ts';
import type { Base } from '../../../store/match-rows.ts';
import { merge, type Difference, type MergedRow } from '../../../store/merge.ts';
import { isSame } from '../../../store/version.ts';
import { sameData } from '../../../values/path.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { mergeWith, type Conflict } from './merge-with.ts';
import type { Endpoint, SaveTarget } from './save-target.ts';
import { Sender, type Attempt } from './sender.ts';
import { forgetRows, showMerged } from './show-merged.ts';

/** What an exchange needs of its `Edit`. */
interface Editing {
  /** The form's values now. */
  attempt(): Attempt;
  /** Whether the user is still waiting for the save, so that a dialog may take the focus. */
  mayAsk: () => boolean;
  /** The server has stored `saved`. `showRest` puts what it does not have back into the form. */
  accept(saved: unknown, showRest?: () => void): true;
  /** Someone else has stored `theirs`. `show` puts the form's edits on top of it. */
  rebase(theirs: unknown, show: () => void): void;
}

/** The requests that save one edit, and the merging of what the server answers. */
export class Exchange {
  /** Whether a retry has stored an earlier version than the one that the user asked to save. */
  hasSavedEarlier = false;
  readonly #sender: Sender;
  readonly #target: SaveTarget;
  readonly #form: RenderedRow;
  readonly #edit: Editing;

  constructor(endpoint: Endpoint, target: SaveTarget, form: RenderedRow, edit: Editing) {
    this.#sender = new Sender(endpoint);
    this.#target = target;
    this.#form = form;
    this.#edit = edit;
  }

  /** Whether the server may have saved an attempt without replying. */
  get isUncertain(): boolean {
    return this.#sender.unconfirmed.length > 0;
  }

  /** Makes a new row of one that the server no longer has. */
  forgetStored(): void {
    forgetRows(this.#form.list, [this.#form.state], this.#target.keyFields);
    this.#sender.reset();
  }

  /** Returns false if there is more to send. A new row has no `stored` version. */
  async send(attempt: Attempt, stored: unknown): Promise<boolean> {
    const sender = this.#sender;
    if (stored === undefined) {
      const [saved, sent] = await sender.create(attempt);
      if (sent === attempt || isSame(sent.version, this.#edit.attempt().version)) {
        return this.#acceptReply(saved, sent);
      }
      // The row may have been stored long ago, and edited by others since.
      this.#accept(saved, await this.#mergeWith(saved, [sent.version], ({ isEdited }) => isEdited));
      this.hasSavedEarlier = true;
      return false;
    }
    try {
      return this.#acceptReply(await sender.update(stored, attempt), attempt);
    } catch (error) {
      // Rails and ASP.NET apps that keep the version in a field answer 409. A 428 asks for a version.
      const mayBeStale =
        error instanceof Failure &&
        (error.kind === 'changed' || error.status === 409 || error.status === 428);
      if (!mayBeStale || error.reply.errors.length > 0) throw error;
      const theirs = await sender.endpoint.read(stored);
      if (error.kind !== 'changed' && sameData(theirs, stored)) throw error;
      // A browser or a proxy may have sent even this request twice, so that it conflicts with itself.
      const bases = [{ data: stored }, ...[...sender.unconfirmed, attempt].map(({ version }) => version)];
      const matters = ({ kind }: Difference) => kind !== 'twin' || sender.unconfirmed.length > 0;
      const merged = await this.#mergeWith(theirs, bases, matters, error);
      this.#edit.rebase(theirs, () => this.#show(merged));
      return false;
    }
  }

  #mergeWith(
    theirs: unknown,
    bases: readonly Base[],
    matters: Conflict['matters'],
    cause?: Failure,
  ): Promise<MergedRow> {
    const { mayAsk } = this.#edit;
    const current = () => this.#edit.attempt().version;
    return mergeWith(this.#target, this.#form, { theirs, bases, matters, cause, current, mayAsk });
  }

  /** What was typed while the request was under way stays in the form, for the user to save. */
  #acceptReply(saved: unknown, sent: Attempt): true {
    const { version } = this.#edit.attempt();
    const isWhole = isSame(sent.version, version);
    return this.#accept(
      saved,
      isWhole ? undefined : merge(version, [sent.version], saved, { isReply: true }),
    );
  }

  #accept(saved: unknown, rest?: MergedRow): true {
    return this.#edit.accept(saved, rest && (() => this.#show(rest)));
  }

  #show(merged: MergedRow): void {
    this.#sender.reset();
    showMerged(this.#form.list, merged);
  }
}
