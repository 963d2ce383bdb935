import { capture } from '../../../store/drafts/capture.ts';
import {
  DRAFT_VERSION,
  hasChanges,
  type Attempt,
  type Draft,
  type DraftRow,
} from '../../../store/drafts/format.ts';
import {
  forgetLanding,
  handOver,
  outcomeAt,
  outcomeOf,
  receiveReply,
  recordOutcome,
  submitOf,
  type Reply,
  type Submit,
} from './landing.ts';
import type { PageForm } from './page-form.ts';
import { isNewRecord, recordHash, versionHash } from './record-facts.ts';
import { holdDraft, newKey, readDraft, removeDraft, writeDraft } from './storage.ts';
import type { SubmitListener } from './submits.ts';

const MAX_ATTEMPTS = 4;
/** Writing takes at most this share of the time while the user types. */
const WORK_SHARE = 0.05;
const MAX_DELAY = 1000;

/** Keeps one entry in storage equal to the form's unsaved changes. */
export class OwnDraft implements SubmitListener {
  readonly key: string;
  attempts: Attempt[] = [];
  /** The draft of the post that this page shows again as rejected. */
  rejected: Draft | undefined;
  /** A script has had the server's reply to a submit. */
  isAnswered = false;
  isKept = true;

  readonly #form: PageForm;
  readonly #name: string;
  readonly #lifetime: number;
  readonly #onKept: () => void;
  #draft: Draft | undefined;
  /** The changes as they were last written. An entry that has been cleared comes back only with others. */
  #written: string | undefined;
  #facts: Pick<Draft, 'isNew' | 'recordHash' | 'versionHash'> | undefined;
  #submit: Submit | undefined;
  #holding: AbortController | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #cost = 0;

  /** `onKept` is called when storage begins or ceases to refuse the draft. */
  constructor(form: PageForm, name: string, lifetime: number, onKept: () => void) {
    this.key = newKey(name);
    this.#form = form;
    this.#name = name;
    this.#lifetime = lifetime;
    this.#onKept = onKept;
  }

  /** Takes what the form shows now as nothing that the user would miss. */
  skipCurrent(): void {
    this.#written = JSON.stringify(capture(this.#form, this.rejected?.changes));
  }

  schedule(): void {
    this.#timer ??= setTimeout(() => this.write(), Math.min(this.#cost / WORK_SHARE, MAX_DELAY));
  }

  flush(): void {
    if (this.#timer !== undefined) this.write();
  }

  /** Stops writing, and lets other pages offer the draft. */
  release(): void {
    clearTimeout(this.#timer);
    this.#holding?.abort();
    this.#timer = this.#holding = undefined;
  }

  /** The page is back from the browser's cache. Another page may have found meanwhile that its post was saved. */
  resume(): void {
    const [stored, last] = [readDraft(this.key), this.attempts.at(-1)];
    if (last) last.outcome = stored ? stored.sent.at(-1)?.outcome : last.outcome;
    if (!stored) this.#draft = undefined;
    else if (this.#draft) this.#hold();
    this.#submit = undefined;
  }

  /** A tab that could not know of this one has removed the entry. */
  putBack(): void {
    if (this.#draft && this.#holding) writeDraft(this.key, this.#draft);
  }

  /** The server has the changes, and the stores have been told. */
  saved(): void {
    this.attempts = [];
    this.rejected = this.#facts = this.#written = undefined;
    forgetLanding();
  }

  write(isForced = false): void {
    const start = performance.now();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#form.read();
    const captured = capture(this.#form, this.rejected?.changes);
    const text = JSON.stringify(captured);
    if (isForced || text !== this.#written) {
      this.#written = text;
      // After a new record was saved, whatever is entered is the next one.
      const wasSaved = this.attempts.at(-1)?.outcome === 'accepted';
      if (this.#draft?.isNew && wasSaved) this.attempts = [];
      this.#store(captured.changes, captured.files);
    }
    this.#cost = performance.now() - start;
  }

  sent(action: string, leadsAway: boolean): void {
    this.#form.read(true);
    this.write(true);
    const { changes, files = [] } = this.#draft ?? {};
    const text = JSON.stringify(changes);
    // An attempt that was refused is no longer needed, unless the record proves later that it was stored after all.
    const earlier = this.attempts.filter(
      (each) => each.outcome !== 'refused' && JSON.stringify(each.changes) !== text,
    );
    if (changes) {
      this.attempts = [...earlier.slice(1 - MAX_ATTEMPTS), { changes }];
      this.#store(changes, files);
    }
    this.isAnswered = false;
    this.#handOver(submitOf(this.key, action, leadsAway, this.isKept ? undefined : this.#draft));
  }

  abandoned(): void {
    if (this.#submit?.leadsAway) this.#handOver({ ...this.#submit, leadsAway: false });
  }

  leaving(url: string): void {
    const submit = this.#submit;
    if (!submit?.leadsAway) return;
    this.#settle(submit, outcomeAt(submit, url));
    this.#handOver({ ...submit, replyUrl: url });
  }

  replied(reply: Reply): void {
    const submit = this.#submit;
    if (!submit) return;
    this.flush();
    this.isAnswered = true;
    // Without content there is no form to correct.
    this.#settle(
      submit,
      reply.status === 204 || reply.status === 201 ? 'accepted' : outcomeOf(submit, reply),
    );
    receiveReply(reply);
  }

  #settle(submit: Submit, outcome: Attempt['outcome']): void {
    const last = this.attempts.at(-1);
    if (last) last.outcome = outcome;
    recordOutcome(submit, outcome);
  }

  #handOver(submit: Submit): void {
    handOver((this.#submit = submit));
  }

  #store(changes: DraftRow, files: string[]): void {
    const wasKept = this.isKept;
    if (hasChanges(changes) || files.length > 0) {
      const form = this.#form;
      const facts =
        this.rejected ??
        (this.#facts ??= {
          isNew: isNewRecord(form, this.#name),
          recordHash: recordHash(form),
          versionHash: versionHash(form),
        });
      const time = Date.now();
      const expires = time + this.#lifetime;
      this.#draft = { ...facts, version: DRAFT_VERSION, time, expires, changes, files, sent: this.attempts };
      this.#hold();
      this.isKept = writeDraft(this.key, this.#draft);
      // The user may type on while the reply is on its way.
      if (this.#submit?.draft) this.#handOver({ ...this.#submit, draft: this.#draft });
    } else {
      this.#draft = this.#facts = undefined;
      this.isKept = true;
      removeDraft(this.key);
    }
    if (this.isKept !== wasKept) this.#onKept();
  }

  #hold(): void {
    if (!this.#holding) holdDraft(this.key, (this.#holding = new AbortController()).signal);
  }
}
