import type { RowHost } from './host.ts';
import { FORMULA, loadFormulas } from './page-features.ts';

/** Rejects with a `LoadError`. */
export async function startFormulas({ outermost }: RowHost): Promise<void> {
  (await loadFormulas())(outermost.host.getRootNode());
}

/** Until the code has loaded, the results in `scope` may be out of date, and so must not be sent. */
export function awaitsFormulas(list: RowHost, scope: Element): boolean {
  return !list.formulas && !!scope.querySelector(FORMULA);
}
