/** The interface between lists and input tags, so that neither imports the other. */

/** A field that a hidden input posts, and another element shows. Its values are canonical. */
export interface Editor {
  readonly shown: HTMLElement;
  /** The value that resetting the form restores. */
  readonly initial: string;
  read(): string;
  /** `data` is what the text was made from, where it comes from a row's data. */
  write(text: string, asDefault: boolean, data?: unknown): void;
}

export interface InputTag {
  /** Its row is far from the viewport, so it need not format its text yet. It must post and validate as ever. */
  isAsleep?: boolean;
  requestUpdate(): void;
  /** Builds the tag's controls now. One that is not yet in the page takes its locale and back end from `near`. */
  prepare(near?: Element): void;
  /** Its value has been put back, so it is as if the user had not touched it. */
  forgetEdits?(): void;
}

/** By the hidden input. */
export const editors = new WeakMap<Element, Editor>();
export const inputTags = new WeakMap<EventTarget, InputTag>();

/** Marks a hidden input that is renamed with its row, but is no field of it. */
export const COMPANION = 'data-mv-companion';

/** The values last written to a multiple select, in their own order. */
export const writtenTexts = new WeakMap<Element, readonly string[]>();

export const valueListeners = new Set<(control: Element) => void>();

/** Notifies the listeners of a value that was set without an event. */
export function valueWritten(control: Element): void {
  for (const listener of valueListeners) listener(control);
}
