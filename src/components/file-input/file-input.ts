import { load } from '../../dom/lazy/load.ts';
import { property } from '../../dom/property.ts';
import { Extension } from '../inputs/extension.ts';
import { TagElement } from '../inputs/tag-element.ts';
import type { FileField } from './file-field.ts';

const loadField = () => load(() => import('./file-field.ts'), 'startFileField');

/**
 * A real file input, with a drop zone, a preview, limits and upload progress. A hidden input in it holds the stored
 * file. Without a file input it only shows its `value`.
 *
 * @tag mv-file-input
 *
 * @fires {ChangeEvent} mv-change - The user has chosen or removed a file. In a list's row, the list fires it.
 */
export class MvFileInput extends TagElement {
  /** The largest file, in bytes. */
  @property({ attribute: 'max-size' }) maxSize?: number | string;
  /** Needs a stored file or a chosen one. */
  @property({ type: Boolean }) required = false;
  /** The stored file, where no hidden input holds it. */
  @property() value?: string;
  /** Where the stored file is: a URL, which in a row may have `{field}` placeholders. By default its value, if that is a URL. */
  @property() href?: string;
  /** The name of the stored file. By default the end of its value. */
  @property({ attribute: 'file-name' }) fileName?: string;

  readonly #field = new Extension<MvFileInput, FileField>(this, loadField);

  /** @internal */
  reset(): void {
    this.#field.part?.reset();
  }

  /** @internal */
  forgetEdits(): void {
    this.refresh();
  }

  /** @internal */
  protected sync(): void {
    this.#field.need()?.sync();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-file-input': MvFileInput;
  }
}
