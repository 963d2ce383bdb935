/** The visible parts of `<mv-file-input>`: a line for each file, and the drop zone over which the real input lies. */

import { setAttribute } from '../../dom/attributes.ts';
import { createPart, describe, findPart, partOf, showPart } from '../../dom/controls/parts.ts';
import { ignoreRepeatedClicks } from '../../dom/double-click.ts';
import { element } from '../../dom/element.ts';
import { fileMessages } from '../../dom/messages/file-texts.ts';
import { lookupMessages } from '../../dom/messages/lookup-texts.ts';
import { langOf, translate } from '../../dom/messages/messages.ts';
import { adoptStyles } from '../../dom/styles.ts';
import { sizeText } from '../../values/file-rules.ts';
import type { MvFileInput } from './file-input.ts';
import { styles } from './styles.ts';

const messages = { ...fileMessages, removeItem: lookupMessages.removeItem };
const IMAGE = /\.(a?png|jpe?g|gif|webp|avif|svg|bmp)$/i;

export interface Line {
  name: string;
  /** Where a stored file is. */
  url?: string;
  /** A file that has been chosen, and is not saved yet. */
  file?: File;
  isRemoved?: boolean;
  action?: { label: 'removeItem' | 'keepFile'; run: () => void };
}

export class FileLines {
  readonly #host: MvFileInput;
  /** What the lines were made from. A line that is made again would lose the focus, and load its image again. */
  #shown: unknown[] = [];
  #list: HTMLElement | undefined;

  constructor(host: MvFileInput) {
    this.#host = host;
  }

  show(picker: HTMLInputElement | null, lines: readonly Line[], notice: string): void {
    const host = this.#host;
    const locale = langOf(host.context);
    adoptStyles(host, styles);
    if (picker) {
      const zone = showPart(host, 'zone', this.#say('dropFile'));
      // The input says so itself.
      if (zone) setAttribute(zone, 'aria-hidden', 'true');
    }
    const list = partOf(host, 'files', 'span');
    const shown = [
      locale,
      ...lines.flatMap(({ action, file, isRemoved, name, url }) => [
        action && this.#say(action.label, name),
        ...[file, isRemoved, name, url],
      ]),
    ];
    const isSame =
      list === this.#list &&
      list.childElementCount === lines.length &&
      shown.length === this.#shown.length &&
      shown.every((part, index) => part === this.#shown[index]);
    if (!isSame) list.replaceChildren(...lines.map((line) => this.#render(line, locale)));
    [this.#shown, this.#list] = [shown, list];
    showPart(host, 'failure', notice)?.setAttribute('role', 'alert');
    if (picker) describe(picker, 'files', findPart(host, 'files'));
    // `describe` hides a part that is in a label, but this one has buttons.
    list.removeAttribute('aria-hidden');
  }

  #render({ action, file, isRemoved, name, url }: Line, locale: string): HTMLElement {
    const line = createPart('file', 'span');
    const isImage = file ? file.type.startsWith('image/') : IMAGE.test(name);
    if (isImage && !isRemoved && (file ?? url)) line.append(preview(file ?? url ?? ''));
    const text = isRemoved
      ? element('del', {}, name)
      : url
        ? element('a', { href: url, target: '_blank', rel: 'noopener' }, name)
        : element('span', {}, name);
    text.setAttribute('data-mv-part', 'name');
    text.title = name;
    line.append(text);
    if (file) line.append(' ', element('small', {}, sizeText(file.size, locale)));
    if (!action) return line;
    const button = line.appendChild(createPart(isRemoved ? 'keep' : 'remove', 'button'));
    button.ariaLabel = button.title = this.#say(action.label, name);
    button.onclick = (event) => {
      // In a label, the click would go on to open the file dialog.
      event.preventDefault();
      ignoreRepeatedClicks();
      action.run();
    };
    return line;
  }

  #say(key: keyof typeof messages, text = ''): string {
    return translate(this.#host.context, messages, key, { text });
  }
}

/** The name stands beside it, so it has no text of its own. An image that cannot be shown is left out. */
function preview(source: File | string): HTMLElement {
  const image = Object.assign(createPart('preview', 'img'), { alt: '' });
  if (typeof source === 'string') image.loading = 'lazy';
  const url = typeof source === 'string' ? source : URL.createObjectURL(source);
  for (const type of ['load', 'error']) {
    image.addEventListener(type, () => {
      if (source instanceof File) URL.revokeObjectURL(url);
      image.hidden = type === 'error';
    });
  }
  image.src = url;
  return image;
}
