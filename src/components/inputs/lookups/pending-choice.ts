import type { ReactiveController } from '@lit/reactive-element';
import { ignoreRepeatedClicks } from '../../../dom/double-click.ts';
import { consume, keyOf, pressEnter } from '../../../dom/user-events.ts';
import type { InputElement, NativeControl } from '../input-element.ts';
import { keepEntry } from './keep-entry.ts';

const SAVE_BUTTON =
  '[data-mv-action=save], [part~=primary], [data-mv-close=ok], [data-mv-close=yes], [data-mv-close=save]';
const FIELD = 'select, input:not([type=button], [type=submit], [type=reset], [type=file], [role=combobox])';
/** These can save without a submit button. */
const SAVERS = 'mv-dialog, mv-form, mv-grid';

const pending = new Set<PendingChoice>();

type Saver = Element & { source?: unknown; mode?: string; spreadsheet?: boolean };

/**
 * The time between the keys with which the user has made a choice, and the reply that tells which item that is. A save
 * waits for the reply, and what the user enters elsewhere meanwhile counts as later than the choice.
 */
export class PendingChoice implements ReactiveController {
  readonly #host: Pick<InputElement, 'control'> & Element;
  readonly #editedSince = new Set<NativeControl>();
  /** Those controls, while the page is being told of the choice. */
  #later: Element[] = [];
  #listening: AbortController | undefined;
  #heldSave: (() => void) | undefined;
  readonly #onEnd = new Set<() => void>();

  constructor(host: Pick<InputElement, 'control' | 'addController'> & Element) {
    this.#host = host;
    host.addController(this);
  }

  /** Returns the wait of the tag that holds `control`, if it is waiting. */
  static of(control: Element | undefined): PendingChoice | undefined {
    return control && [...pending].find((each) => each.#host.contains(control));
  }

  /** Calls `callback` once, after the wait has ended and the page has been told. */
  afterEnd(callback: () => void): void {
    this.#onEnd.add(callback);
  }

  /** Starts or ends the wait. Its end repeats the save that it has held. */
  update(isPending: boolean): void {
    if (isPending && this.#host.isConnected) {
      if (!this.#listening) this.#listen();
      return;
    }
    // The page's scripts get to follow the choice first.
    if (this.#heldSave) setTimeout(this.#heldSave);
    this.hostDisconnected();
  }

  /** Runs `fire`, which tells the page of the choice, and then restores the later entries that a listener has overwritten. */
  announce(fire: () => void): void {
    const restorers = (this.#later = [...this.#editedSince]).map(keepEntry);
    this.#editedSince.clear();
    fire();
    this.#later = [];
    for (const restore of restorers) restore();
  }

  /** Whether the user has edited `control` after making the choice that is being announced. */
  isEnteredLater(control: Element): boolean {
    return this.#later.includes(control);
  }

  hostDisconnected(): void {
    pending.delete(this);
    for (const callback of this.#onEnd) queueMicrotask(callback);
    this.#onEnd.clear();
    this.#listening?.abort();
    this.#listening = this.#heldSave = undefined;
    this.#editedSince.clear();
  }

  #listen(): void {
    pending.add(this);
    const root = this.#host.getRootNode();
    const options = { capture: true, signal: (this.#listening = new AbortController()).signal };
    root.addEventListener('input', (event) => this.#onInput(event), options);
    root.addEventListener('reset', () => (this.#heldSave = undefined), options);
    root.addEventListener('click', (event) => this.#onClick(event), options);
    root.addEventListener('keydown', (event) => this.#onKey(event as KeyboardEvent), options);
  }

  #onInput({ target, isTrusted }: Event): void {
    const control = target as NativeControl;
    if (!isTrusted && !control.matches(':focus')) return;
    // The user is not done after all.
    if (isTrusted) this.#heldSave = undefined;
    if (this.#host.contains(control)) this.#editedSince.clear();
    else if (control.matches('input:not([type=file]), select, textarea')) this.#editedSince.add(control);
  }

  /** Enter in a form's field clicks its submit button too. */
  #onClick(event: Event): void {
    const [target] = event.composedPath() as Element[];
    const button = target?.closest<HTMLButtonElement>(`button, input, ${SAVE_BUTTON}`);
    // Another lookup may be holding it, and will repeat it.
    if (!button || event.defaultPrevented) return;
    const submits = button.type === 'submit' && !!button.form && button.form === this.#host.control.form;
    const saves =
      !button.formNoValidate && (submits || (button.matches(SAVE_BUTTON) && this.#saverOf(event)));
    if (saves) this.#hold(event, () => button.click());
    // It may be Cancel.
    else if (button.matches('button, [type=button], [type=submit]')) this.#heldSave = undefined;
  }

  #onKey(event: KeyboardEvent): void {
    const control = event.target as NativeControl;
    if (event.key === 'Escape') this.#heldSave = undefined;
    const saver = keyOf(event) === 'Enter' && control.matches(FIELD) && this.#saverOf(event);
    if (!saver || saver.spreadsheet || saver.mode === 'batch') return;
    if (saver.source || saver.mode === 'immediate' || saver.closest('mv-dialog')) {
      this.#hold(event, () => pressEnter(control));
    }
  }

  #saverOf({ target }: Event): Saver | undefined {
    const saver = (target as Element).closest<Saver>(SAVERS);
    return saver?.contains(this.#host) ? saver : undefined;
  }

  #hold(event: Event, repeat: () => void): void {
    consume(event);
    ignoreRepeatedClicks();
    this.#heldSave = repeat;
  }
}
