import { css } from '@lit/reactive-element';
import { property } from '../../dom/property.ts';
import { oneOf, setAttribute, words } from '../../dom/attributes.ts';
import { editors, valueListeners, valueWritten } from '../../dom/controls/editors.ts';
import { nameOf } from '../../dom/controls/field-name.ts';
import { reveal } from '../../dom/controls/reveal.ts';
import { POSTED, switchControls, VIEW } from '../../dom/controls/switch-off.ts';
import { serveLazily } from '../../dom/lazy/serve-lazily.ts';
import { adoptStyles } from '../../dom/styles.ts';
import { focusedElement } from '../../dom/tree.ts';
import { consume, isLocked } from '../../dom/user-events.ts';
import { toText } from '../../values/field-value.ts';
import { findPart, hiddenPart } from '../../dom/controls/parts.ts';
import { ValueElement } from '../inputs/value-element.ts';
import { ViewEvent } from './events.ts';
import {
  defaultViewOf,
  editedViewOf,
  listenForSelectors,
  selectorsOf,
  showDefault,
  showSelection,
} from './selectors.ts';
import { invalidView, enabledViews, showTabs, tabAfter } from './tabs.ts';

/** Stores the selection for a cloned page. A morph removes it, which restores the server's selection. */
const SELECTED = 'data-mv-value';
/** Stores the URL that a view was loaded from, so that a cloned page does not load it again. */
const LOADED = 'data-mv-loaded';

const asked = new WeakMap<Element, string>();

/** The page's own `display` would beat the `hidden` attribute. */
const styles = css`
  [data-mv-view][hidden] {
    display: none !important;
  }
`;

/**
 * Views, of which only the selected one is shown and, by default, validated and posted. The others keep what was typed in them.
 *
 * @tag mv-view-list
 *
 * @fires {ViewEvent} mv-view - Another view is shown, for any cause.
 * @fires {RequestEvent} mv-request - A view is about to be loaded. The request's headers can be changed.
 * @fires {RequestErrorEvent} mv-request-error - That has failed.
 */
export class MvViewList extends ValueElement {
  /** Classes for the selectors of the selected view. */
  @property({ attribute: 'selected-class' }) selectedClass?: string;
  /** The selectors are tabs, with their roles and keys. The first is selected by default. */
  @property({ type: Boolean }) tabs = false;
  /** With `all`, the hidden views are validated and posted too, and an invalid field brings its view forward. */
  @property() post?: 'selected' | 'all';

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, SELECTED];
  }

  #classes: string[] = [];
  #default: string | undefined;
  #shown: string | undefined;

  constructor() {
    super();
    valueListeners.add(onWritten);
    this.addEventListener('keydown', (event) => {
      const tab = this.tabs && tabAfter(event, selectorsOf(this));
      if (!tab) return;
      consume(event);
      tab.focus();
      this.selectByUser(tab.dataset.mvSelect ?? '');
    });
    // The browser cannot show a validation message on a hidden control.
    const onInvalid = ({ target }: Event) =>
      target === this.querySelector(':invalid:not(fieldset, form)') && reveal(target as Element);
    this.addEventListener('invalid', onInvalid, { capture: true });
    new MutationObserver(() => this.#showInvalidView()).observe(this, {
      subtree: true,
      attributeFilter: ['aria-invalid'],
    });
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name !== SELECTED) super.attributeChangedCallback(name, old, value);
    else if (value === null) this.requestUpdate();
  }

  /** @internal */
  selectByUser(view: string): void {
    const hadFocus = this.contains(focusedElement(this));
    const isChange = view !== this.value && !isLocked(this);
    if (isChange) this.write(view);
    this.refresh();
    if (!isChange) return;
    // The selector may have been in the view that is hidden now.
    const focused = focusedElement(this);
    if (hadFocus && (!this.contains(focused) || focused?.closest(`${VIEW}[hidden]`))) {
      this.querySelector<HTMLElement>(
        `:is(input, select, textarea, button, a[href]):not(:disabled, [type=hidden], [hidden] *)`,
      )?.focus();
    }
    this.changed();
  }

  /** @internal */
  reset(): void {
    this.write(this.#default);
    this.refresh();
  }

  /** @internal */
  override restore(): void {
    this.value = editedViewOf(selectorsOf(this)) ?? this.read();
  }

  /** @internal */
  protected read(): string {
    return this.getAttribute(SELECTED) ?? '';
  }

  /** @internal */
  protected write(view: unknown): void {
    setAttribute(this, SELECTED, toText(view));
  }

  /** @internal */
  protected sync(): void {
    const selectors = selectorsOf(this);
    const before = this.read();
    const views = this.#views;
    const offered = this.tabs ? enabledViews(selectors) : [];
    oneOf('post', this.post, ['selected', 'all'], this.report);
    const initial = this.defaultValue ?? defaultViewOf(selectors) ?? offered[0] ?? '';
    if (!this.hasAttribute(SELECTED)) {
      const marked = this.post === 'all' ? invalidView(views) : undefined;
      this.write((!this.hasUpdated && editedViewOf(selectors)) || (marked ?? initial));
    } else if (before === this.#default) this.write(initial);
    this.#default = initial;
    this.writePending();
    const isHiddenTab = (tab: HTMLElement) => tab.hidden && tab.dataset.mvSelect === this.read();
    if (offered.length > 0 && selectors.some(isHiddenTab)) this.write(offered[0]);

    const selected = this.read();
    const classes = words(this.selectedClass);
    for (const selector of selectors) {
      selector.classList.remove(...this.#classes.filter((name) => !classes.includes(name)));
      if (typeof this.defaultValue === 'string') showDefault(selector, initial);
      showSelection(selector, selected, classes, this.tabs);
    }
    this.#classes = classes;
    this.#post(selectors, selected);
    this.#show(views, selected);
    if (this.tabs && !showTabs(selectors, views, selected)) {
      this.report('Put the tabs in an element of their own, apart from the views.');
    }
    if (this.isConnected) listenForSelectors(this);
    if (selected !== before) valueWritten(this);
    const isChange = selected !== (this.#shown ?? selected);
    this.#shown = selected;
    if (isChange) this.dispatchEvent(new ViewEvent(selected));
  }

  get #views(): HTMLElement[] {
    return [...this.querySelectorAll<HTMLElement>(VIEW)].filter(
      (view) => view.parentElement?.closest('mv-view-list') === this,
    );
  }

  #show(views: readonly HTMLElement[], selected: string): void {
    adoptStyles(this, styles);
    const postsAll = this.post === 'all';
    for (const view of views) {
      const isHidden = view.dataset.mvView !== selected;
      view.toggleAttribute('hidden', isHidden);
      view.toggleAttribute(POSTED, postsAll);
      // This is how a server keeps a view out of the post before any script has run.
      if (view.localName === 'fieldset') view.toggleAttribute('disabled', isHidden && !postsAll);
      switchControls(view);
      if (!isHidden && this.isConnected) this.#load(view);
    }
  }

  #load(view: HTMLElement): void {
    const url = view.dataset.mvSrc;
    if (!url || url === view.getAttribute(LOADED) || url === asked.get(view)) return;
    asked.set(view, url);
    const done = () => {
      view.setAttribute(LOADED, url);
      asked.delete(view);
    };
    serveLazily(this, view, url, done);
  }

  /** Shows a view with server errors, unless the user is working in the current view. */
  #showInvalidView(): void {
    const views = this.#views;
    const marked = this.post === 'all' ? invalidView(views) : undefined;
    const shown = views.filter(({ hidden }) => !hidden);
    const isFocused = this.matches(':focus-within');
    if (marked !== undefined && invalidView(shown) === undefined && !isFocused) this.value = marked;
  }

  #post(selectors: readonly Element[], selected: string): void {
    const name = nameOf(this);
    // Radios or a select may post the selection themselves.
    if (name === null || selectors.some((selector) => nameOf(selector) === name)) {
      findPart(this, 'value')?.remove();
      return;
    }
    const hidden = hiddenPart(this, 'value', 'prepend');
    this.nameControl(hidden);
    setAttribute(hidden, 'value', selected);
    setAttribute(hidden, 'autocomplete', 'off');
    setAttribute(hidden, 'form', this.getAttribute('form') ?? hidden.getAttribute('form') ?? false);
    editors.set(hidden, {
      shown: this,
      initial: this.#default ?? '',
      read: () => this.read(),
      write: (view, asDefault) => {
        if (asDefault) this.setAttribute('value', view);
        this.write(view);
        this.refresh();
      },
    });
  }
}

/** Follows a named selector when a collection writes a row's data into it. */
function onWritten(control: Element): void {
  const list = control.matches('[data-mv-select]:not([data-mv-for])')
    ? control.closest('mv-view-list')
    : null;
  const { value, checked = true } = control as Partial<HTMLInputElement>;
  const view = (control.localName === 'input' && control.getAttribute('data-mv-select')) || value;
  if (list && (checked || list.value === view)) list.value = checked ? view : '';
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-view-list': MvViewList;
  }
}
