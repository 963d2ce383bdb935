/** Reports the settings that a function does not know. */

import { isRecord } from '../values/path.ts';

function unknownIn(owner: string, given: object, known: readonly string[]): string | undefined {
  const name = Object.keys(given).find((each) => !known.includes(each));
  return name && `${owner} has no setting "${name}". It takes ${known.join(', ')}.`;
}

/** Throws unless `given` is an object with only `known` settings. */
export function checkSettings(owner: string, given: unknown, known: readonly string[]): void {
  const error = isRecord(given) ? unknownIn(owner, given, known) : `${owner} must be an object.`;
  if (error) throw new TypeError(error);
}

/** Only warns, because an app may keep settings of its own in the object that it passes to an exported function. */
export function warnOfSettings(owner: string, given: object, known: readonly string[]): void {
  const warning = unknownIn(owner, given, known);
  if (warning) console.warn(warning);
}
