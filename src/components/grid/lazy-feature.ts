import { ownWrites } from '../../dom/own-writes.ts';
import type { Action } from '../rows/action-names.ts';
import type { Feature, Hooks } from '../rows/host.ts';
import type { GridHost } from './grid-host.ts';

/** Loads a feature's code once the grid first wants it, and removes the feature when it no longer does. */
export function whenWanted(
  name: string,
  isWanted: (list: GridHost) => boolean,
  load: () => Promise<Feature<GridHost>>,
): Feature<GridHost> {
  return (list, signal) => {
    let remove: (() => void) | undefined;
    let isLoading = false;
    const stop = () => {
      remove?.();
      remove = undefined;
    };
    const start = (feature: Feature<GridHost>) => {
      if (remove || signal.aborted || !isWanted(list)) return;
      const known = list.hooks;
      remove = list.use(feature);
      ownWrites(() => {
        for (const hooks of list.hooks.filter((each) => !known.includes(each))) {
          for (const row of list.rows) hooks.bindRow?.(row);
          hooks.loaded?.();
        }
        list.render();
      });
    };
    signal.addEventListener('abort', stop);
    const loaded = () => {
      if (!isWanted(list)) stop();
      else if (!remove && !isLoading) {
        isLoading = true;
        void list.notices.attempt(name, () => load().then(start)).finally(() => (isLoading = false));
      }
    };
    return [{ loaded }];
  };
}

/** A feature that is one button, whose code loads on the first click. */
export function onAction(wanted: Action, list: GridHost, run: () => Promise<void>): Hooks {
  return {
    act(action) {
      if (action === wanted) void list.notices.attempt('button', run);
      return action === wanted;
    },
  };
}

/** Wraps a function that opens a dialog, so that clicks are ignored until the dialog has loaded. */
export function oneAtATime<Given>(open: (given: Given) => Promise<void>): (given: Given) => Promise<void> {
  let isOpening = false;
  return async (given) => {
    if (isOpening) return;
    isOpening = true;
    try {
      await open(given);
    } finally {
      isOpening = false;
    }
  };
}
