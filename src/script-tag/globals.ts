import { installGlobals, mvcct } from '../client-api/index.ts';
import type { JQueryWithValidation } from '../client-api/jquery-validation.ts';
import { load } from '../dom/lazy/load.ts';

let isInstalled = false;

/** Makes `mvcct` global, and follows jQuery's validation if the page has it by now. It can be called again. */
export function startGlobals(): typeof mvcct {
  if (!isInstalled) installGlobals();
  isInstalled = true;
  void meetJquery();
  return mvcct;
}

async function meetJquery(): Promise<void> {
  const { jQuery } = globalThis as { jQuery?: JQueryWithValidation };
  if (!(jQuery && 'validator' in jQuery && 'unobtrusive' in jQuery.validator)) return;
  await load(() => import('../client-api/jquery-validation.ts'), 'followJqueryValidation').then(
    (follow) => follow(jQuery),
    () => addEventListener('focusin', () => void meetJquery(), { once: true }),
  );
}
