/** Shows the progress of a request that carries the files of `<mv-file-input>` tags, and lets the user cancel it. */

import { createPart, findPart } from '../../dom/controls/parts.ts';
import { Failure } from '../../dom/http/failure.ts';
import { configuration, send, uploads } from '../../dom/http/fetch.ts';
import { sendWithProgress } from '../../dom/http/send-with-progress.ts';
import { fileMessages } from '../../dom/messages/file-texts.ts';
import { translate } from '../../dom/messages/messages.ts';
import { pickerOf } from './inputs.ts';

/** The tags that hold files. They may be in shadow roots, where no query finds them. */
const holders = new Set<WeakRef<Element>>();
const known = new WeakSet<Element>();

class Cancelled extends Failure {
  readonly #mayBeSent: boolean;

  constructor(tag: Element, mayBeSent: boolean) {
    super('refused', undefined, { message: translate(tag, fileMessages, 'uploadCancelled') });
    this.#mayBeSent = mayBeSent;
  }

  override get isUncertain(): boolean {
    return this.#mayBeSent;
  }
}

export function offerProgress(tag: Element): void {
  uploads.send = upload;
  if (known.has(tag)) return;
  known.add(tag);
  holders.add(new WeakRef(tag));
}

async function upload(url: URL | string, init: RequestInit): Promise<Response> {
  const sent = new Set(init.body instanceof FormData ? init.body.values() : []);
  const tags = [...holders].flatMap((holder) => {
    const tag = holder.deref();
    if (!tag) holders.delete(holder);
    return tag?.isConnected && filesOf(tag).some((file) => sent.has(file)) ? tag : [];
  });
  const [first] = tags;
  if (!first) return send(url, init);

  // A page's own `fetch` tells nothing of its progress, so the server may have all of a request that is cancelled.
  const isBlind = !!configuration.fetch;
  const cancelling = new AbortController();
  const cancel = () => cancelling.abort(new Cancelled(first, isBlind));
  const bars = tags.map((tag) => showBar(tag, cancel));
  const show = (share: number) => bars.forEach((bar) => bar.show(share));
  try {
    if (!isBlind) return await sendWithProgress(url, init, cancelling.signal, show);
    const signal = AbortSignal.any([cancelling.signal, init.signal ?? []].flat());
    // That function may ignore the signal.
    const cancelled = new Promise<never>((_, reject) => {
      cancelling.signal.onabort = () => reject(cancelling.signal.reason as Error);
    });
    return await Promise.race([cancelled, send(url, { ...init, signal })]);
  } finally {
    for (const bar of bars) bar.remove();
  }
}

const filesOf = (tag: Element) => [...(pickerOf(tag)?.files ?? [])];

function showBar(tag: Element, cancel: () => void) {
  const text = filesOf(tag)
    .map(({ name }) => name)
    .join(', ');
  findPart(tag, 'upload')?.remove();
  const bar = tag.appendChild(createPart('upload', 'span'));
  const progress = bar.appendChild(document.createElement('progress'));
  const button = bar.appendChild(createPart('cancel', 'button'));
  progress.ariaLabel = translate(tag, fileMessages, 'uploading', { text });
  button.ariaLabel = button.title = translate(tag, fileMessages, 'cancelUpload');
  button.onclick = (event) => {
    event.preventDefault();
    cancel();
  };
  const takeAway = (part: Element) => {
    if (part.matches(':focus-within')) pickerOf(tag)?.focus();
    part.remove();
  };
  return {
    show(share: number) {
      progress.value = share;
      // The server has it all now, and a request cannot be taken back.
      if (share === 1) takeAway(button);
    },
    remove: () => takeAway(bar),
  };
}
