import { css } from '@lit/reactive-element';
import { property } from '@lit/reactive-element/decorators/property.js';
import { toText } from '../../values/field-value.ts';
import { setAttribute } from '../collection/attributes.ts';
import { focusedElement } from '../collection/lookup.ts';
import { words } from '../collection/settings.ts';
import { editors, valueListeners, valueWritten } from '../fields/editors.ts';
import { nameOf } from '../fields/field-name.ts';
import { switchControls, VIEW } from '../fields/switch-off.ts';
import { findPart, hiddenPart } from '../inputs/parts.ts';
import { adoptStyles } from '../inputs/styles.ts';
import { isLocked } from '../inputs/user-events.ts';
import { ValueElement } from '../inputs/value-element.ts';
import {
  defaultViewOf,
  editedViewOf,
  listenForSelectors,
  selectorsOf,
  showDefault,
  showSelection,
} from './selectors.ts';

/** The selection, for a copy of the page. A morph takes it away, which brings back the server's. */
const SELECTED = 'data-mv-value';

/** The page's own `display` would beat the `hidden` attribute. */
const styles = css`
  [data-mv-view][hidden] {
    display: none !important;
  }
`;

/**
 * Views, of which only the selected one is shown, validated and posted. The others keep what was typed in them.
 *
 * @tag mv-view-list
 */
export class MvViewList extends ValueElement {
  /** Classes for the selectors of the selected view. */
  @property({ attribute: 'selected-class' }) selectedClass?: string;

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, SELECTED];
  }

  #classes: string[] = [];
  #default: string | undefined;

  constructor() {
    super();
    valueListeners.add(onWritten);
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
    const initial = this.defaultValue ?? defaultViewOf(selectors) ?? '';
    if (!this.hasAttribute(SELECTED)) this.write((!this.hasUpdated && editedViewOf(selectors)) || initial);
    else if (before === this.#default) this.write(initial);
    this.#default = initial;
    this.writePending();

    const selected = this.read();
    const classes = words(this.selectedClass);
    for (const selector of selectors) {
      selector.classList.remove(...this.#classes.filter((name) => !classes.includes(name)));
      if (typeof this.defaultValue === 'string') showDefault(selector, initial);
      showSelection(selector, selected, classes);
    }
    this.#classes = classes;
    this.#post(selectors, selected);
    this.#show(selected);
    if (this.isConnected) listenForSelectors(this);
    if (selected !== before) valueWritten(this);
  }

  #show(selected: string): void {
    adoptStyles(this, styles);
    const views = [...this.querySelectorAll<HTMLElement>(VIEW)].filter(
      (view) => view.parentElement?.closest('mv-view-list') === this,
    );
    for (const view of views) {
      const isHidden = view.dataset.mvView !== selected;
      view.toggleAttribute('hidden', isHidden);
      // This is how a server keeps a view out of the post before any script has run.
      if (view.localName === 'fieldset') view.toggleAttribute('disabled', isHidden);
      switchControls(view);
    }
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

/** A collection has put a row's data into a selector that has a name. */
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
