import { ReactiveElement, type PropertyValues } from '@lit/reactive-element';
import { property } from '../../dom/property.ts';
import { inputTags } from '../../dom/controls/editors.ts';
import { PREVIEW } from '../../dom/markup.ts';
import type { Messages } from '../../dom/messages/messages.ts';
import { report } from '../../dom/report.ts';
import { convertTexts } from '../../dom/text-properties.ts';
import { joinPage, leavePage } from './page.ts';
import { parentOf } from '../../dom/tree.ts';

const WATCHED =
  'name value type disabled readonly required min max step multiple form hidden data-mv-select'.split(' ');

/** All tags share it. */
let observer: MutationObserver | undefined;

/** Asks the tags around each change to update, except the one that has made it. */
function follow(records = observer?.takeRecords() ?? [], writer?: TagElement): void {
  for (const { target } of records) {
    for (let around = target as Element | null; around; around = parentOf(around)) {
      if (around !== writer) inputTags.get(around)?.requestUpdate();
    }
  }
}

/**
 * A tag that wraps the author's own controls. `sync` repairs the markup from any state, and runs again after every
 * change. So clones, morphs and late children need no special code.
 */
export abstract class TagElement extends ReactiveElement {
  static {
    // `sync` runs again after its own writes, by design.
    this.disableWarning?.('change-in-update');
  }

  /** Overrides messages, for this element and those nested in it. */
  @property({ attribute: false }) messages?: Messages;

  /** @internal */
  isSyncing = false;

  #near: Element | undefined;
  /** The nearest element with a `lang` at the last move. */
  #langElement: Element | null = null;
  #isNeeded = false;

  constructor() {
    super();
    inputTags.set(this, this);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    joinPage(this);
    this.requestUpdate();
  }

  /** `moveBefore` calls this, as virtual scrolling does for each row. Without it the tag would be reconnected. */
  connectedMoveCallback(): void {
    if (this.#langElement !== (this.#langElement = this.closest('[lang]'))) this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    leavePage(this);
  }

  /**
   * The element from which `lang` and the back end are looked up.
   *
   * @internal
   */
  get context(): Element {
    return this.isConnected || this.closest('[lang]') ? this : (this.#near ?? this);
  }

  /** @internal */
  prepare(near?: Element): void {
    this.#near = near ?? this.#near;
    this.#isNeeded = true;
    if (this.isSyncing) return;
    follow();
    if (!this.hasUpdated) this.requestUpdate();
    this.performUpdate();
  }

  /** @internal */
  refresh(): void {
    this.requestUpdate();
    this.prepare();
  }

  /** @internal */
  readonly report = (message: string): void => report(this, message, this.#near);

  /** @internal */
  afterReset(): void {
    this.reset();
  }

  /**
   * Restores the default value.
   *
   * @internal
   */
  abstract reset(): void;

  /**
   * Is called when the browser may have restored what the user entered on an earlier visit.
   *
   * @internal
   */
  restore(): void {
    this.requestUpdate();
  }

  /** @internal */
  protected abstract sync(): void;

  protected override shouldUpdate(changed: PropertyValues): boolean {
    convertTexts(this, changed);
    // A select that is half parsed would lose its choice.
    const isParsing = document.readyState === 'loading' && !this.#isNeeded;
    if (isParsing) document.addEventListener('readystatechange', () => this.requestUpdate(), { once: true });
    return !isParsing && !this.closest(`[${PREVIEW}]`);
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.isSyncing = true;
    try {
      this.sync();
    } finally {
      this.isSyncing = false;
      follow(undefined, this);
      // It starts only now, so that the many writes of the first `sync` make no records.
      if (!this.hasUpdated) {
        (observer ??= new MutationObserver((records) => follow(records))).observe(this, {
          subtree: true,
          childList: true,
          attributeFilter: WATCHED,
        });
      }
    }
  }

  /** There is no shadow root, because labels, autofill and the page's styles must reach the controls. */
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
