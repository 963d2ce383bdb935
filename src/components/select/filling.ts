import { toText } from '../../values/field-value.ts';
import { findValue } from '../../values/path.ts';
import { setAttribute } from '../../dom/attributes.ts';
import { type Item } from '../../dom/lookups/items.ts';
import type { Loader } from '../inputs/lookups/loader.ts';
import { hasSource, parentPathOf } from '../../dom/lookups/source.ts';
import { findPart, partOf, showPart } from '../../dom/controls/parts.ts';
import type { Choice } from './choice.ts';
import { choose, complete, offer } from './options.ts';
import type { MvSelect } from './select.ts';

/** Decides when a select loads its items, and which options it has meanwhile. Filling never changes the choice. */
export class Filling {
  readonly #host: MvSelect;
  readonly #loader: Loader;
  #isUsed = false;

  constructor(host: MvSelect, loader: Loader) {
    this.#host = host;
    this.#loader = loader;
    const use = () => {
      this.#isUsed = true;
      host.refresh();
    };
    for (const type of ['focusin', 'pointerdown']) host.addEventListener(type, use);
    host.addEventListener('click', ({ target }) => {
      if (target !== findPart(host, 'retry')) return;
      host.control.focus();
      host.reload();
    });
  }

  fill(select: HTMLSelectElement, choice: Choice): void {
    const host = this.#host;
    const loader = this.#loader;
    const isOpen = !host.lazy || this.#isUsed || host.checkboxes;
    // A key without its display text needs the items to look that up.
    const isNeeded =
      isOpen || loader.status !== 'idle' || choice.chosen.some(({ value, display }) => value === display);
    if (host.dependsOn && !choice.parent) loader.cancel();
    // A new row gets its data before it is connected, so a request for the template's value would be wasted.
    else if (isNeeded && (host.isConnected || Array.isArray(host.items))) loader.load(choice.parent ?? '');

    const items = this.#narrowed(loader.items, choice.parent).filter(({ value }) => value !== '');
    choice.chosen = choice.chosen.map(
      (chosen) => items.find(({ value }) => value === chosen.value) ?? chosen,
    );
    const blank = this.#blank(select, choice);
    if (hasSource(host)) {
      const offered = isOpen ? items : [];
      // A stored key that is no longer among the items must still be posted back.
      const kept = new Map(
        [...(host.dependsOn ? [] : choice.defaults), ...choice.chosen].map((item) => [item.value, item]),
      );
      for (const { value } of offered) kept.delete(value);
      const note =
        loader.status === 'loading' && isOpen && !host.checkboxes ? host.say('loading') : undefined;
      offer(select, { blank, items: [...kept.values(), ...offered], note }, choice.defaults);
    } else {
      complete(select, blank, choice.chosen);
    }
    choose(select, choice.chosen);
    setAttribute(select, 'aria-busy', loader.status === 'loading' && 'true');
    this.#showFailure(loader.status === 'failed');
  }

  /** Without a blank option the browser would choose the first item. */
  #blank(select: HTMLSelectElement, { chosen }: Choice): string | undefined {
    const host = this.#host;
    const first = select.options[0];
    if (select.multiple) return undefined;
    if (host.placeholder !== undefined || first?.value === '') return host.placeholder ?? first?.text;
    return chosen.length === 0 || (hasSource(host) && !select.required) ? '' : undefined;
  }

  #narrowed(items: readonly Item[], parent: string | undefined): readonly Item[] {
    const host = this.#host;
    const path = parentPathOf(host);
    if (path === undefined) return items;
    if (items.length > 0 && items.every(({ data }) => findValue(data, path) === undefined)) {
      host.report(
        `Its items have no ${path}. Set items-parent-property, or put the url-token into items-url.`,
      );
    }
    return items.filter(({ data }) => toText(findValue(data, path)) === parent);
  }

  #showFailure(hasFailed: boolean): void {
    const host = this.#host;
    showPart(host, 'failure', hasFailed && host.say('itemsFailed'))?.setAttribute('role', 'status');
    if (hasFailed) partOf(host, 'retry', 'button');
    showPart(host, 'retry', hasFailed && host.say('retry'));
  }
}
