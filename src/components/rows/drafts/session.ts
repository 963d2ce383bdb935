import { DRAFTS } from '../../../dom/clear-drafts.ts';
import { load, LoadError } from '../../../dom/lazy/load.ts';
import { langOf, languageListeners, watchLanguage } from '../../../dom/messages/messages.ts';
import { report } from '../../../dom/report.ts';
import { evidenceOf } from '../../../store/drafts/evidence.ts';
import type { Attempt, Draft } from '../../../store/drafts/format.ts';
import { restorationOf } from '../../../store/drafts/restore.ts';
import { misfitText } from './describe.ts';
import { followEdits } from './edits.ts';
import { takeLanding, type Landing } from './landing.ts';
import { Notice, type Sentence } from './notice.ts';
import { OwnDraft } from './own-draft.ts';
import { PageForm } from './page-form.ts';
import { isLoading, showsRefusal, whenReady } from './record-facts.ts';
import { mergeDraft, review } from './review.ts';
import { CONFLICT, isConflict, lifetimeOf } from './settings.ts';
import { draftsNamed, isKeyOf, readDraft, removeDraft, whenFree, writeDraft } from './storage.ts';
import { followSubmits } from './submits.ts';

/** The last attempts of each form. Turbo brings a copy of a page back, with changes that may have been saved since. */
const lastAttempts = new Map<string, Attempt[]>();

/** Keeps the draft of one form as the server has rendered it, and offers the drafts that earlier pages have left. */
export class DraftSession {
  readonly name: string;
  readonly #form: PageForm;
  readonly #own: OwnDraft;
  readonly #notice: Notice;
  readonly #teardown = new AbortController();
  readonly #mayBeStale: boolean;
  readonly #followLists: () => void;
  /** Whether each draft is free of the page that wrote it. */
  readonly #isFree = new Map<string, boolean>();
  #waiting: AbortController | undefined;
  #landing: Landing | undefined;
  #offer: [key: string, draft: Draft] | undefined;
  /** The key of a rejected post's draft, of which the server has rendered only a part. */
  #partlyShown: string | undefined;
  #hasElsewhere = false;
  #news: Sentence[] = [];
  /** The names of the files that a restored draft or a rejected post has lost. */
  #lostFiles: readonly string[] = [];
  #retry: (() => unknown) | undefined;
  #isConflict: boolean;
  #isStarted = false;
  #isRestoring = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(element: HTMLElement, name: string, mayBeStale: boolean) {
    const { signal } = this.#teardown;
    this.name = name;
    this.#mayBeStale = mayBeStale;
    this.#isConflict = isConflict(element) && !mayBeStale;
    // A copy of the page must not say so again.
    element.removeAttribute(CONFLICT);
    this.#form = new PageForm(element);
    this.#notice = new Notice(element);
    const own = (this.#own = new OwnDraft(this.#form, name, lifetimeOf(element), this.#show));
    this.#landing = takeLanding(name);
    followSubmits(element, own, signal);
    this.#followLists = followEdits(this.#form, signal, {
      edited: () => {
        if (this.#isStarted) own.schedule();
        if (this.#lostFiles.length > 0) this.#show();
      },
      loaded: this.#reviewSoon,
      saved: () => {
        own.saved();
        [this.#news, this.#lostFiles] = [[], []];
        this.#reviewSoon();
      },
    });
    watchLanguage(element);
    languageListeners.add(this.#show);
    addEventListener('storage', this.#onStorage, { signal });
    addEventListener(DRAFTS, this.#onCleared, { signal });
    for (const type of ['visibilitychange', 'click', 'turbo:before-render', 'htmx:beforeSwap']) {
      document.addEventListener(type, () => own.flush(), { capture: true, signal });
    }
    addEventListener('pagehide', () => own.flush(), { signal });
    addEventListener('pagehide', () => this.#pause(), { signal });
    addEventListener('pageshow', this.#onPageShow, { signal });
    this.#reviewSoon();
  }

  /** Whether the server has rendered the form anew, in the same element. */
  get isOutdated(): boolean {
    const { element, plain, root } = this.#form;
    const isGone = () =>
      [...plain.fields.values()].some(({ controls }) => !controls[0].isConnected) ||
      [...root.lists.values()].some((store) => !this.#form.lists.some((list) => list.store === store));
    return !this.#notice.isInPlace || isConflict(element) || (this.#own.isAnswered && isGone());
  }

  /** Lists may have come or gone. */
  follow(): void {
    this.#followLists();
  }

  stop(): void {
    // A form that has left the page whole still holds the last key press.
    if (!this.#form.element.isConnected && this.#notice.isInPlace) this.#own.flush();
    this.#pause();
    lastAttempts.set(this.name, this.#own.attempts);
    clearTimeout(this.#timer);
    this.#teardown.abort();
    languageListeners.delete(this.#show);
    this.#notice.remove();
  }

  discard(): void {
    if (!this.#offer || this.#isRestoring) return;
    this.#forget(this.#offer[0]);
    [this.#news, this.#lostFiles] = [[], []];
    this.#review();
  }

  readonly restore = async (isConflict = false): Promise<void> => {
    if (this.#isRestoring) return;
    this.#isRestoring = true;
    this.#retry = undefined;
    try {
      await this.#restore(isConflict);
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      this.#retry = () => this.restore(isConflict);
    } finally {
      this.#isRestoring = false;
      if (!this.#teardown.signal.aborted) this.#review();
    }
    if (isConflict) this.#notice.focus();
  };

  async #restore(isConflict: boolean): Promise<void> {
    const [form, own] = [this.#form, this.#own];
    const [key, draft] = this.#offer ?? [];
    if (!key || !draft) return;
    form.read(true);
    const { differences, elsewhere, merged } = mergeDraft(form, draft);
    const chooseSides = differences.length > 0 && (await load(() => import('./questions.ts'), 'chooseSides'));
    const choose = chooseSides
      ? await chooseSides(form, this.#notice.status, differences, this.#teardown.signal)
      : undefined;
    // Another tab may have restored it meanwhile.
    const isTaken = !readDraft(key) && this.#landing?.draft !== draft;
    if ((chooseSides && !choose) || isTaken || this.#teardown.signal.aborted) return;

    const restoration = restorationOf(form, merged(choose));
    const misfits = restoration.misfits.map((misfit) => misfitText(form, misfit));
    form.restore(restoration);
    if (key === this.#partlyShown) own.rejected = draft;
    // The old entry goes first, since storage may have no room for both.
    this.#forget(key);
    own.write(true);
    if (elsewhere) writeDraft(key, { ...draft, changes: elsewhere, files: [], sent: [] });
    this.#news = [[isConflict ? 'draftMerged' : 'draftRestored']];
    this.#lostFiles = draft.files;
    if (misfits.length > 0) this.#news.push(['draftMisfits', () => ({ changes: misfits.join('; ') })]);
  }

  readonly #reviewSoon = (): void => {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#review());
  };

  /** Settles the drafts that need no decision, and offers the newest of the others. */
  #review(): void {
    const [form, own] = [this.#form, this.#own];
    if (this.#isRestoring || this.#teardown.signal.aborted) return;
    const unready = whenReady(form);
    if (unready) return void unready.then(this.#reviewSoon);
    this.follow();
    if (isLoading(form)) return;
    const drafts = this.#earlierDrafts();
    // A section that is yet to be opened has no controls.
    for (const record of drafts.length > 0 ? form.records : []) record.openAll();
    form.read(drafts.length > 0);
    if (!this.#isStarted) {
      this.#isStarted = true;
      this.#inherit(lastAttempts.get(this.name) ?? []);
      // The user may have typed before this code arrived.
      if (form.element.matches(':focus-within')) own.schedule();
      else own.skipCurrent();
    }

    this.#offer = undefined;
    this.#hasElsewhere = false;
    for (const [key, draft] of drafts) {
      try {
        if (this.#settle(key, draft)) this.#offer ??= [key, draft];
      } catch (error) {
        report(form.element, `A draft of "${this.name}" cannot be read, and is dropped. ${String(error)}`);
        this.#forget(key);
      }
    }
    const landing = this.#landing;
    const isReply = !!landing?.reply;
    if (landing) landing.reply = undefined;
    const isConflict = this.#isConflict;
    this.#isConflict = false;
    if (isConflict && !drafts.some(([key]) => key === landing?.key)) {
      this.#news = [['updateFailed'], ['changed']];
    }
    if (isConflict && landing && this.#offer?.[0] === landing.key) {
      this.#news = [['updateFailed'], ['changed']];
      void this.restore(true);
    } else if (isReply && this.#offer && this.#offer[0] === this.#partlyShown) {
      // Left as an offer, the part that the page shows would be offered again after the user has saved it.
      if (evidenceOf(form, this.#offer[1].changes, 'shown').found > 0) void this.restore();
    }
    this.#show();
  }

  /** The drafts that no other page has in use. That of this tab's last submit comes first. */
  #earlierDrafts(): [string, Draft][] {
    const landing = this.#landing;
    const others = draftsNamed(this.name).filter(([key]) => key !== this.#own.key && key !== landing?.key);
    for (const [key] of others.filter(([each]) => !this.#isFree.has(each))) {
      this.#isFree.set(key, false);
      whenFree(key, (this.#waiting ??= new AbortController()).signal, () => {
        this.#isFree.set(key, true);
        this.#reviewSoon();
      });
    }
    const sent = landing && (landing.draft ?? readDraft(landing.key));
    const free = others.filter(([key]) => this.#isFree.get(key));
    return sent ? [[landing.key, sent], ...free] : free;
  }

  /** Returns whether the draft is to be offered. */
  #settle(key: string, draft: Draft): boolean {
    const [form, own, landing] = [this.#form, this.#own, this.#landing];
    const isLast = key === landing?.key;
    const before = draft.sent.at(-1)?.outcome;
    const verdict = review(form, draft, {
      reply: isLast ? landing.reply : undefined,
      isConflict: isLast && this.#isConflict,
      mayBeStale: this.#mayBeStale,
    });
    if (verdict === 'rejected') {
      own.rejected = draft;
      own.attempts = draft.sent.filter(({ outcome }) => outcome !== 'refused');
      if (draft.sent.at(-1)?.outcome === 'refused') [this.#news, this.#lostFiles] = [[], draft.files];
    } else this.#inherit(draft.sent);
    if (verdict === 'saved' || verdict === 'rejected' || verdict === 'shown') this.#forget(key);
    else if (draft.sent.at(-1)?.outcome !== before && landing?.draft !== draft) writeDraft(key, draft);
    // This page's own draft takes over.
    if (verdict === 'rejected' || verdict === 'shown') own.write(true);
    if (isLast && landing.reply && !this.#isConflict && showsRefusal(form)) this.#partlyShown = key;
    this.#hasElsewhere ||= verdict === 'elsewhere';
    return verdict === 'unsaved';
  }

  /** Where the form shows the changes of an attempt as unsaved ones, they must not be saved a second time. */
  #inherit(attempts: readonly Attempt[]): void {
    const lacks = ({ changes }: Attempt, against: 'stored' | 'shown') =>
      evidenceOf(this.#form, changes, against).missing > 0;
    const shown = attempts.filter(
      (each) => each.outcome !== 'refused' && lacks(each, 'stored') && !lacks(each, 'shown'),
    );
    if (shown.length > 0) this.#own.attempts = shown;
  }

  #forget(key: string): void {
    removeDraft(key);
    if (this.#landing?.key === key) this.#landing.draft = undefined;
  }

  #pause(): void {
    this.#own.release();
    // A page that waits for a lock cannot enter the browser's cache.
    this.#waiting?.abort();
    this.#waiting = undefined;
    this.#isFree.clear();
  }

  readonly #onPageShow = ({ persisted }: PageTransitionEvent): void => {
    if (!persisted) return;
    this.#own.resume();
    this.#reviewSoon();
  };

  readonly #onStorage = ({ key, newValue, oldValue }: StorageEvent): void => {
    if (key === this.#own.key && newValue === null && oldValue) this.#own.putBack();
    // Without locks, a draft that another tab is writing must not be offered at its every key press.
    else if (key === null || (isKeyOf(this.name, key) && !newValue)) this.#reviewSoon();
  };

  readonly #onCleared = (): void => {
    if (this.#landing) this.#landing.draft = undefined;
    if (!readDraft(this.#own.key)) {
      this.#own.release();
      if (this.#isStarted) this.#own.skipCurrent();
    }
    this.#review();
  };

  readonly #show = (): void => {
    const [, draft] = this.#offer ?? [];
    const sentences = [...this.#news, ...askForFiles(this.#form.element, this.#lostFiles)];
    if (draft && !this.#isRestoring) {
      const format = () =>
        new Intl.DateTimeFormat(langOf(this.#form.element), { dateStyle: 'medium', timeStyle: 'short' });
      sentences.push(['draftFound', () => ({ time: format().format(draft.time) })]);
      if (draft.isNew && draft.sent.some(({ outcome }) => !outcome)) sentences.push(['draftSent']);
    }
    if (this.#hasElsewhere) sentences.push(['draftElsewhere']);
    if (!this.#own.isKept) sentences.push(['draftNotKept']);
    this.#notice.show({ sentences, isOffer: !!draft && !this.#isRestoring, retry: this.#retry });
  };
}

/** Names the lost files that have not been chosen again. Another file may take the place of one. */
function askForFiles(form: HTMLElement, lost: readonly string[]): Sentence[] {
  if (lost.length === 0) return [];
  const inputs = [...form.querySelectorAll<HTMLInputElement>('input[type=file]')];
  const chosen = inputs.flatMap((input) => Array.from(input.files ?? [], ({ name }) => name));
  const files = chosen.length < lost.length ? lost.filter((name) => !chosen.includes(name)) : [];
  return files.length > 0 ? [['draftFiles', () => ({ files: files.join(', ') })]] : [];
}
