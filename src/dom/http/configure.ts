import { configuration, type Configuration } from './fetch.ts';

/** Changes the settings that it is given, for the whole page. `undefined` puts one back to its default. */
export function configure(given: Configuration): void {
  for (const [name, value] of Object.entries(given) as [string, unknown][]) {
    if (name !== 'fetch') throw new TypeError(`configure has no setting ${name}. It takes fetch.`);
    if (value !== undefined && typeof value !== 'function') throw new TypeError('fetch must be a function.');
  }
  Object.assign(configuration, given);
}
