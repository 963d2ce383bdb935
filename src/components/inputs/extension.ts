import { findPart } from '../../dom/controls/parts.ts';
import { loadAlert } from '../../dom/lazy/load-alert.ts';
import type { TagElement } from './tag-element.ts';

type Importer<Tag, Part> = () => Promise<(tag: Tag) => Part>;

/** Once the code is there, a new row's tag gets its part without waiting. */
const loaded = new WeakMap<object, unknown>();

/** A part of a tag whose code loads on first use. If that fails, the tag says so and offers a retry. */
export class Extension<Tag extends TagElement, Part> {
  part: Part | undefined;
  /** Defined while the code is loading, or waits for a retry. */
  pending: Promise<void> | undefined;
  readonly #tag: Tag;
  readonly #importer: Importer<Tag, Part>;

  constructor(tag: Tag, importer: Importer<Tag, Part>) {
    this.#tag = tag;
    this.#importer = importer;
  }

  /** Returns the part, or starts to load it. The tag is updated when it has come. */
  need(): Part | undefined {
    const start = loaded.get(this.#importer) as ((tag: Tag) => Part) | undefined;
    if (start) return (this.part ??= start(this.#tag));
    this.pending ??= this.#load();
    return undefined;
  }

  async #load(): Promise<void> {
    const tag = this.#tag;
    findPart(tag, 'alert')?.remove();
    try {
      loaded.set(this.#importer, await this.#importer());
    } catch {
      await new Promise((retry) => tag.append(loadAlert(tag, () => retry(0))));
      return this.#load();
    }
    this.pending = undefined;
    tag.refresh();
  }
}
