import { registerMessages } from '../dom/messages/messages.ts';
import { registerEditor } from '../components/rows/columns/editors.ts';
import { adapters, registerAdapter } from '../server-adapters/index.ts';
import { registerType } from '../values/registry.ts';
import { prefixedId } from './ids.ts';
import { onRowReady } from './row-ready.ts';
import { getValue, onChange, setValue } from './values.ts';
import { legacyGlobals, widgets } from './widgets.ts';

export { followJqueryValidation } from './jquery-validation.ts';
export { getValue, onChange, onRowReady, prefixedId, setValue };

/** The library's functions under one name. */
export const mvcct = {
  adapters,
  registerAdapter,
  registerEditor,
  registerMessages,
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
