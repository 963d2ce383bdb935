import { html, nothing } from 'lit';
import { ERROR } from '../../dom/controls/errors.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { reveal } from '../../dom/controls/reveal.ts';
import { formMessages } from '../../dom/messages/form-messages.ts';
import { translate, type Placeholders } from '../../dom/messages/messages.ts';
import { focusFirst } from '../../dom/tree.ts';
import { labelTextOf } from '../inputs/labels.ts';
import { afterClick } from '../inputs/after-click.ts';
import type { RowHost } from '../rows/host.ts';
import { nearestRow, rowHosts } from '../rows/registry.ts';
import { TemplateChrome } from '../../dom/template-chrome.ts';

const MESSAGES = `[${ERROR}][${GENERATED}], [data-mv-part=message]`;

interface Problem {
  text: string;
  control?: HTMLElement;
}

/** The list of a form's problems, each a link to its field. One that is fixed leaves the list, and none joins it. */
export class Summary {
  readonly #record: RowHost;
  readonly #chrome: TemplateChrome;
  /** The controls whose problems are listed, and the problems that have none. Undefined while nothing is. */
  #listed: { controls: Set<Element | undefined>; others: readonly string[] } | undefined;

  constructor(record: RowHost) {
    const { host } = record;
    this.#record = record;
    this.#chrome = new TemplateChrome(host, (element) => {
      const header = host.querySelector(':scope > [data-mv-header]');
      if (header) header.after(element);
      else host.prepend(element);
    });
    // The input tags update their messages first, and a button must not move while it is pressed.
    const follow = () => this.#listed && setTimeout(() => afterClick(() => this.#update()));
    for (const type of ['mv-change', 'change']) host.addEventListener(type, follow);
  }

  clear(): void {
    this.#listed = undefined;
    this.#chrome.show(nothing);
  }

  /** Lists the messages that are at the fields now, and `others`. Returns whether there are any. */
  show(others: readonly string[], takesFocus: boolean): boolean {
    const problems: Problem[] = [...this.#atFields(), ...others.map((text) => ({ text }))];
    // Clearing first makes a screen reader announce the same errors again.
    this.clear();
    if (problems.length === 0) return false;
    this.#listed = { controls: new Set(problems.map(({ control }) => control)), others };
    this.#render(problems, 'alert');
    const first = problems[0]?.control;
    if (first) reveal(first);
    if (takesFocus && !(first && goTo(first))) this.#chrome.find('[tabindex]')?.focus();
    return true;
  }

  #update(): void {
    if (!this.#listed) return;
    const { controls, others } = this.#listed;
    const left = this.#atFields().filter(({ control }) => controls.has(control));
    if (left.length + others.length === 0) this.clear();
    // As an alert, it would be read out again in full.
    else this.#render([...left, ...others.map((text) => ({ text }))], 'group');
  }

  #render(problems: readonly Problem[], role: 'alert' | 'group'): void {
    const entry = ({ text, control }: Problem) => {
      const follow = (event: Event) => {
        event.preventDefault();
        if (control) goTo(control);
      };
      return html`<li>${control ? html`<a href="#${control.id}" @click=${follow}>${text}</a>` : text}</li>`;
    };
    this.#chrome.show(
      html`<div data-mv-part="summary" role=${role} tabindex="-1">
        <strong>${this.#say('problems', { count: problems.length })}</strong>
        <ul>
          ${problems.map(entry)}
        </ul>
      </div>`,
    );
  }

  #atFields(): Problem[] {
    const { host } = this.#record;
    return [...host.querySelectorAll(MESSAGES)].flatMap(({ id, textContent: message }) => {
      const control = host.querySelector<HTMLElement>(`[aria-describedby~="${CSS.escape(id)}"]`) ?? undefined;
      const label = control && this.#labelOf(control);
      return message ? { control, text: label ? this.#say('problemIn', { label, message }) : message } : [];
    });
  }

  #labelOf(control: HTMLElement): string {
    const own = control.closest('[role=radiogroup]')?.ariaLabel ?? labelTextOf(control);
    const row = nearestRow(control.parentElement);
    if (!row?.list.parent) return own;
    const list = this.#labelOf(row.list.host) || row.list.localName;
    const place = this.#say('inRow', { list, position: row.position + 1 });
    return own && own !== list ? `${place}, ${own}` : place;
  }

  #say(key: keyof typeof formMessages, values: Placeholders): string {
    return translate(this.#record.host, formMessages, key, values);
  }
}

function goTo(control: HTMLElement): boolean {
  reveal(control);
  const inner = rowHosts.has(control) ? control.querySelectorAll('[data-mv-action=add], button, input') : [];
  return focusFirst([control, ...[...inner].reverse()]);
}
