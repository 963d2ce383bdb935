/** `create-dialog`: offers to create the item that the typed text names, and chooses it afterwards. */

import { nameOf } from '../../dom/controls/field-name.ts';
import { describeFailure, type Item, readItems } from '../../dom/lookups/items.ts';
import { forgetItems, itemsOf } from '../../dom/lookups/source.ts';
import { lookupMessages } from '../../dom/messages/lookup-texts.ts';
import { translate } from '../../dom/messages/messages.ts';
import { byId } from '../../dom/tree.ts';
import { fireEdit, isLocked } from '../../dom/user-events.ts';
import { findValue, isRecord } from '../../values/path.ts';
import { fold } from '../../values/text.ts';
import type { Autocomplete } from './host.ts';
import { namedBy } from './matching.ts';

/** The part of `<mv-dialog>` that is used here. */
interface Dialog extends HTMLElement {
  open: boolean;
  hasUnsaved: () => boolean;
  show(): Promise<{ button: string; data?: unknown }>;
}

const TEXT_BOX = ':is(input:not([type]), input[type=text], input[type=search], input[type=email], textarea)';

export class Creating {
  readonly #host: Autocomplete;
  /** The list is rendered again when an option is another object, which would lose the user's place in it. */
  #offered: Item | undefined;
  #query = '';

  constructor(host: Autocomplete) {
    this.#host = host;
  }

  /** "Tea" can be created though "Teapot" is found, but not if there is a "tea". */
  offer(query: string, pick: (item: Item) => void): Item[] {
    const host = this.#host;
    const { items, status } = host.loader;
    if (!host.createDialog || !query || status !== 'loaded') return [];
    if (items.some(({ display }) => fold(display).trim() === fold(query))) return [];
    const display = translate(host, lookupMessages, 'createItem', { text: query });
    if (this.#offered?.display !== display || this.#query !== query) {
      this.#offered = { value: '', display, run: () => void this.#create(query, pick) };
      this.#query = query;
    }
    return [this.#offered];
  }

  async #create(text: string, pick: (item: Item) => void): Promise<void> {
    const host = this.#host;
    const dialog = byId(host, host.createDialog ?? '') as Dialog | null;
    if (!dialog?.matches('mv-dialog:defined')) {
      host.report(
        `create-dialog names "${host.createDialog ?? ''}", but no <mv-dialog> has that id, or that tag is not loaded.`,
      );
      return;
    }
    if (dialog.open) return;
    const closed = dialog.show();
    const stop = prefill(dialog, text, host.itemsDisplayProperty);
    const { button, data } = await closed;
    const name = stop();
    if (['cancel', 'close', 'no'].includes(button)) return;
    forgetItems(host);
    host.loader.cancel();
    const typed = host.input.value;
    const item = this.#itemIn(data, name) ?? (await this.#search(name));
    // The user may have gone on typing during the search.
    if (item && host.isConnected && host.input.value === typed) pick(item);
  }

  /** Returns the saved record as an item, if it has a key. */
  #itemIn(reply: unknown, name: string): Item | undefined {
    for (const record of [reply, findValue(reply, 'data')].filter(isRecord)) {
      try {
        const [item] = readItems([record], this.#host);
        if (item?.value) return item.display === item.value ? { ...item, display: name } : item;
      } catch {
        // A form without a server gives its values, among which is no key.
      }
    }
    return undefined;
  }

  /** A server that redirects after a post gives no record, so the new item is looked up by its name. */
  async #search(name: string): Promise<Item | undefined> {
    const host = this.#host;
    try {
      const item = namedBy(await itemsOf(host, name, host), name);
      if (!item) {
        host.report(`create-dialog gave no record with a key, and "${name}" is not among the items.`);
      }
      return item;
    } catch (error) {
      host.report(describeFailure(error));
      return undefined;
    }
  }
}

/**
 * Enters `text` in the dialog's field for the name, once that is there: the content may come from a server or a model.
 * The returned function stops waiting, and gives the name as the user has left it.
 */
function prefill(dialog: Dialog, text: string, property = 'name'): () => string {
  const watching = new AbortController();
  const { hasUnsaved } = dialog;
  let name = text;
  let isTouched = false;
  let filled: HTMLInputElement | undefined;

  const enter = () => {
    // A form with a model renders its fields anew for each record.
    if (isTouched || !dialog.open || (filled?.isConnected && filled.value === text)) return;
    filled = nameFieldIn(dialog, property);
    if (!filled) return;
    filled.value = text;
    fireEdit(filled);
  };
  const observer = new MutationObserver(() => setTimeout(enter));
  observer.observe(dialog, { childList: true, subtree: true });
  // The dialog first notes the values that Cancel restores.
  setTimeout(enter);
  dialog.addEventListener(
    'input',
    ({ isTrusted, target }) => {
      isTouched ||= isTrusted || target !== filled;
      if (filled && target === filled) name = filled.value.trim();
    },
    { capture: true, signal: watching.signal },
  );
  // The text is still in the autocomplete, so closing loses nothing unless the user has entered more.
  dialog.hasUnsaved = () => isTouched && hasUnsaved();

  return () => {
    observer.disconnect();
    watching.abort();
    dialog.hasUnsaved = hasUnsaved;
    return name;
  };
}

function nameFieldIn(dialog: Element, property: string): HTMLInputElement | undefined {
  const boxes = [...dialog.querySelectorAll<HTMLInputElement>(TEXT_BOX)].filter((box) => !isLocked(box));
  const isNamed = (box: Element) =>
    (nameOf(box) ?? '')
      .toLowerCase()
      .split(/[.[\]-]/)
      .findLast(Boolean) === property.toLowerCase();
  return boxes.find((box) => box.closest('[data-mv-create-text]')) ?? boxes.find(isNamed) ?? boxes[0];
}
