// A virtual screen reader, which reads the page's accessibility tree, and a user who has only keys.
import { virtual } from '@guidepup/virtual-screen-reader/browser.js';
import { expect } from 'chai';
import { settle } from './page.js';
import { press } from './user.js';

let count = 0;

// Tab would go on from where the last test has ended. If that leaves the page, Firefox does not give it the focus again.
const start = Object.assign(document.createElement('button'), { textContent: 'Start' });
document.body.prepend(start);
beforeEach(() => start.focus());
afterEach(() => virtual.stop());

export async function startReader() {
  await virtual.start({ container: document.body });
  count = (await virtual.spokenPhraseLog()).length;
}

const phrases = async () => (await virtual.spokenPhraseLog()).map((text) => text.replace(/\s+/g, ' ').trim());

/** Waits until each of these has been spoken since the last call, in any order. A text must be a whole phrase. Returns all that was spoken. */
export async function hear(...expected) {
  const matches = (wanted, text) => (wanted instanceof RegExp ? wanted.test(text) : wanted === text);
  let spoken, lacking;
  for (const end = performance.now() + 5000; performance.now() < end; await settle(10)) {
    spoken = (await phrases()).slice(count);
    lacking = expected.filter((wanted) => !spoken.some((text) => matches(wanted, text)));
    if (lacking.length === 0) break;
  }
  expect(lacking.map(String), `spoken: ${spoken.join(' | ')}`).to.eql([]);
  count += spoken.length;
  return spoken;
}

/** A real reader speaks when the state of the focused element changes. This one has to be asked to read it again. */
export async function reread(expected) {
  focused().dispatchEvent(new FocusEvent('focusin', { bubbles: true }));
  await hear(expected);
}

function focused() {
  let element = document.activeElement;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** Presses Tab, or Shift+Tab, until the element has the focus. */
export async function tabTo(element) {
  // Tab from a dialog's last button would leave the page. Its buttons come after its content.
  const isInSameTree = focused().getRootNode() === element.getRootNode();
  const isBehind =
    isInSameTree && focused().compareDocumentPosition(element) === Node.DOCUMENT_POSITION_PRECEDING;
  for (let presses = 0; focused() !== element; presses++) {
    expect(presses, `Tab does not reach ${element.outerHTML}`).to.be.below(60);
    await press(isBehind ? 'Shift+Tab' : 'Tab');
  }
}

/** Moves the reader's cursor on until it speaks `last`, and returns what it has read. */
export async function readOn(last) {
  for (let steps = 0; !last.test(await virtual.lastSpokenPhrase()); steps++) {
    expect(steps, `${last} is never read`).to.be.below(200);
    await virtual.next();
  }
  return hear(last);
}
