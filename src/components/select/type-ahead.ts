import { consume, isLocked, keyOf } from '../../dom/user-events.ts';
import { fold } from '../../values/text.ts';
import type { MvSelect } from './select.ts';

const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1 };

/** Holds the keys that are pressed in a select before its options come, since the browser would look among too few. */
export class TypeAhead {
  readonly #keys: string[] = [];

  constructor(host: MvSelect, lacksOptions: () => boolean) {
    host.addEventListener('keydown', (event) => {
      const { control } = host;
      if (event.target !== control || control.multiple || isLocked(control) || !lacksOptions()) return;
      const key = keyOf(event);
      // A space at the start opens the list, and so do the arrow keys on a Mac.
      const chooses = STEPS[key] ? !navigator.userAgent.includes('Mac OS') : /^\S$/u.test(key);
      if (chooses || (key === ' ' && this.hasKeys)) this.#keys.push(key);
      else if (key === 'Escape' && this.hasKeys) this.take();
      else return;
      consume(event);
      host.refresh();
    });
    // The user has chosen in the open list instead.
    host.addEventListener('input', ({ isTrusted }) => isTrusted && this.take(), true);
  }

  get hasKeys(): boolean {
    return this.#keys.length > 0;
  }

  take(): string[] {
    return this.#keys.splice(0);
  }
}

/** Returns the option that `keys` lead to from the selected one, as they would in a select that had its options. */
export function optionAfter(
  select: HTMLSelectElement,
  keys: readonly string[],
): HTMLOptionElement | undefined {
  const options = [...select.options].filter(({ disabled }) => !disabled);
  let at = options.findIndex(({ selected }) => selected);
  let typed = '';
  for (const key of keys) {
    const step = STEPS[key];
    typed = step ? '' : typed + fold(key);
    if (step) {
      if (options[at + step]) at += step;
      continue;
    }
    // One letter, or one that is repeated, goes on to the next option with that initial.
    const cycles = new Set(typed).size === 1;
    const start = cycles ? fold(key) : typed;
    const matches = options.flatMap(({ label, value }, index) =>
      value && fold(label).startsWith(start) ? index : [],
    );
    at = matches.find((index) => index >= at + Number(cycles)) ?? matches[0] ?? at;
  }
  return options[at];
}
