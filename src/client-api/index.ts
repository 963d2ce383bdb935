import { registerMessages } from '../dom/messages/messages.ts';
import { registerEditor } from '../components/rows/columns/editors.ts';
import { adapters, registerAdapter } from '../server-adapters/index.ts';
import { registerType } from '../values/registry.ts';
import { prefixedId } from './ids.ts';
import { onRowReady } from './row-ready.ts';
import { getValue, onChange, setValue } from './values.ts';
import { legacyGlobals, widgets } from './widgets.ts';
import { clearDrafts } from '../dom/clear-drafts.ts';
import { configure } from '../dom/http/configure.ts';
import { DataSourceError } from '../dom/http/data-source-error.ts';
import { registerProtocol } from '../server-adapters/protocols/registry.ts';

export { followJqueryValidation } from './jquery-validation.ts';
export { clearDrafts, getValue, onChange, onRowReady, prefixedId, setValue };

/** The library's functions under one name. */
export const mvcct = {
  adapters,
  clearDrafts,
  configure,
  DataSourceError,
  registerAdapter,
  registerEditor,
  registerMessages,
  registerProtocol,
  registerType,
  prefixedId,
  onRowReady,
  getValue,
  setValue,
  onChange,
  widgets,
};

/** Makes `mvcct` and the older `MvcControlsToolkit_…` names global, as `dist/mv-controls.js` does. */
export function installGlobals(): void {
  const page = globalThis as { mvcct?: { widgets?: object } };
  // A second copy of the script registers no tags, so it must not replace the functions of the first.
  for (const [name, value] of Object.entries(legacyGlobals())) {
    if (!(name in page)) Reflect.set(page, name, value);
  }
  page.mvcct = { ...mvcct, ...page.mvcct, widgets: { ...widgets, ...page.mvcct?.widgets } };
}
