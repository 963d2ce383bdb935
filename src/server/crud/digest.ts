/** Returns a fast 64-bit hash of `text`. It only tells versions apart, and is not cryptographic. */
export function digestOf(text: string): string {
  let [high, low] = [0x811c9dc5, 0x2545f491];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = Math.imul(high ^ code, 0x9e3779b1);
    high ^= high >>> 15;
    low = Math.imul(low ^ code, 0x85ebca6b) + high;
    low ^= low >>> 13;
  }
  return [high, low].map((half) => (half >>> 0).toString(36).padStart(7, '0')).join('');
}
