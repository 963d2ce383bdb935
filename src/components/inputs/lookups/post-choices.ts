import { COMPANION } from '../../../dom/controls/editors.ts';
import { nameOf } from '../../../dom/controls/field-name.ts';
import { emptiedMarker } from '../../../server-adapters/emptied.ts';
import { findAdapter } from '../../../server-adapters/registry.ts';
import type { InputElement } from '../input-element.ts';
import { syncHiddenInput } from '../input-pair.ts';
import { adapterOf, writeMarker } from '../posting.ts';

/** Names a select as its back end expects. A multiple one without a choice posts a marker, since it posts nothing itself. */
export function postChoices(
  tag: Element & Pick<InputElement, 'context' | 'nameControl' | 'server'>,
  select: HTMLSelectElement,
  isEmpty: boolean,
): void {
  const adapter = select.multiple ? adapterOf(tag, findAdapter) : undefined;
  tag.nameControl(select, adapter?.manySuffix);
  const name = nameOf(select);
  // Rails and Spring render the marker themselves.
  const rendered = adapter && tag.querySelector('[type=hidden]:not([data-mv-part], [data-mv-display-value])');
  if (rendered) syncHiddenInput(rendered, select);
  const marker = adapter && name !== null && !rendered ? emptiedMarker(adapter, name) : undefined;
  writeMarker(tag, select, marker, isEmpty)?.toggleAttribute(COMPANION, true);
}
