import { setAttribute } from '../../dom/attributes.ts';
import { labelTextOf } from '../inputs/labels.ts';
import { findPart, partOf } from '../../dom/controls/parts.ts';
import { fireEdit, isLocked } from '../../dom/user-events.ts';
import { hideVisually } from '../../dom/visually-hidden.ts';

const PART = 'checkboxes';

/**
 * Shows a multiple select as nameless checkboxes. The select still posts and validates, so it is only visually hidden,
 * and it forwards its focus.
 */
export class Checkboxes {
  readonly #host: HTMLElement;

  constructor(host: HTMLElement & { control: HTMLSelectElement }) {
    this.#host = host;
    const onEdit = (event: Event) => {
      const index = this.#boxes.indexOf(event.target as HTMLInputElement);
      const option = host.control.options[index];
      if (!option) return;
      // The page gets the select's events instead.
      event.stopImmediatePropagation();
      const { checked } = event.target as HTMLInputElement;
      if (option.selected === checked) return;
      option.selected = checked;
      fireEdit(host.control);
    };
    for (const type of ['input', 'change']) host.addEventListener(type, onEdit, { capture: true });
    host.addEventListener('click', (event) => {
      if (findPart(host, PART)?.contains(event.target as Node) && isLocked(host.control)) {
        event.preventDefault();
      }
    });
    host.addEventListener('focusin', ({ target }) => target === host.control && this.#boxes[0]?.focus());
  }

  get #boxes(): HTMLInputElement[] {
    return [...(findPart(this.#host, PART)?.querySelectorAll('input') ?? [])];
  }

  show(select: HTMLSelectElement, isShown: boolean): void {
    if (!isShown && !findPart(this.#host, PART)) return;
    hideVisually(select, isShown);
    setAttribute(select, 'aria-hidden', isShown && 'true');
    setAttribute(select, 'tabindex', isShown && '-1');
    const group = partOf(this.#host, PART, 'span');
    if (!isShown) {
      group.remove();
      return;
    }

    setAttribute(group, 'role', 'group');
    setAttribute(group, 'aria-label', labelTextOf(select) || false);
    for (const name of ['aria-labelledby', 'aria-describedby']) {
      setAttribute(group, name, select.getAttribute(name) ?? false);
    }
    const labels = [...group.children];
    for (const [index, option] of [...select.options].entries()) {
      const label = labels[index] ?? group.appendChild(newCheckbox());
      const [box, text] = label.children as unknown as [HTMLInputElement, HTMLElement];
      if (text.textContent !== option.label) text.textContent = option.label;
      box.checked = option.selected;
      box.hidden = option.value === '';
      box.toggleAttribute('disabled', option.disabled || select.disabled);
      box.ariaInvalid = select.ariaInvalid;
    }
    for (const surplus of labels.slice(select.length)) surplus.remove();
  }
}

function newCheckbox(): HTMLElement {
  const label = document.createElement('label');
  label.append(
    Object.assign(document.createElement('input'), { type: 'checkbox', autocomplete: 'off' }),
    document.createElement('span'),
  );
  return label;
}
