/** The inputs with which a tag posts what its back end expects. */

import { setAttribute } from '../../dom/attributes.ts';
import { nameOf, setName, WITHHELD } from '../../dom/controls/field-name.ts';
import { listTags, nearestListTag } from '../../dom/controls/list-tags.ts';
import { findPart, hiddenPart } from '../../dom/controls/parts.ts';
import type { Entry, ServerAdapter } from '../../server-adapters/adapter.ts';
import { DEFAULT_ADAPTER, registered } from '../../server-adapters/registered.ts';
import type { InputElement } from './input-element.ts';
import { syncHiddenInput } from './input-pair.ts';

/** Without `findAdapter`, a tag outside a list knows only the default adapter and the page's own. */
export function adapterOf(
  { server, context }: Pick<InputElement, 'server' | 'context'>,
  findAdapter = (name: string) => registered.get(name),
): ServerAdapter | undefined {
  // A collection names its rows' fields. If the two used different adapters, they would rename each other forever.
  const adapter = listTags.get(nearestListTag(context) ?? context)?.namingAdapter;
  if (adapter) return adapter;
  const list = context.closest<Element & { server?: string }>('mv-grid, mv-sortable-list');
  const inherited = context.closest(':is(mv-grid, mv-sortable-list, mv-form)[server], [data-mv-server]');
  const name =
    server || list?.server || inherited?.getAttribute('server') || inherited?.getAttribute('data-mv-server');
  return findAdapter(name || DEFAULT_ADAPTER);
}

/**
 * Writes a hidden field that describes the control's field. It stays in the markup even when it is not posted, so that
 * a collection sees it and renames it with its row.
 */
export function writeMarker(host: Element, control: Element, entry: Entry | undefined, isPosted: boolean) {
  if (!entry) {
    findPart(host, 'marker')?.remove();
    return undefined;
  }
  const [name, value] = entry;
  const marker = hiddenPart(host, 'marker');
  const isNamed = !control.hasAttribute(WITHHELD);
  if (nameOf(marker) !== name || marker.hasAttribute('name') !== isNamed) setName(marker, name, isNamed);
  setAttribute(marker, 'value', value);
  syncHiddenInput(marker, control, isPosted);
  return marker;
}
