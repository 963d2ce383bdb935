import { loadAlert } from './load-alert.ts';
import { load } from './load.ts';

/** Fills `holder` from `url`, once the code for that has loaded. */
export function serveLazily(host: HTMLElement, holder: HTMLElement, url: string, done: () => void): void {
  load(() => import('../http/served-content.ts'), 'serve').then(
    (serve) => serve(host, holder, url, done),
    () => holder.replaceChildren(loadAlert(host, () => serveLazily(host, holder, url, done))),
  );
}
