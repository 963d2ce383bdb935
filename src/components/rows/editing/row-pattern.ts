/** Finds a row's fields by comparing its names with those of a scanned row, which is several times faster than a scan. */

import type { Control } from '../../../dom/controls/control.ts';
import { inputTags } from '../../../dom/controls/editors.ts';
import { FieldName, MESSAGE_FOR, NAMED } from '../../../dom/controls/field-name.ts';
import { joinName, nameOfRow } from '../../../server-adapters/names.ts';
import { INPUT_TAGS } from '../markup.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { emptyParts, type RowParts } from '../row-scan.ts';

const HAS_NAME = `${NAMED}, [${MESSAGE_FOR}]`;
const BUTTONS = '[data-mv-action], [data-mv-handle], [data-mv-buttons]';
const PROBE = '\0';

/** Returns the parts of the row that is `offset` rows below the model, or undefined if it has other names. */
export type RowPattern = (element: HTMLElement, offset: number) => RowParts | undefined;

export function patternOf({ element, index, list, parts }: RenderedRow): RowPattern | undefined {
  const { adapter, localName } = list;
  const named = [...element.querySelectorAll(HAS_NAME)];
  const slots = parts.names.map((name) => {
    const [before = '', after = ''] = (name.prefix + joinName(adapter, PROBE, name.relative)).split(PROBE);
    return { at: named.indexOf(name.element), name, before, after };
  });
  const isCovered =
    new Set(slots.map(({ at }) => at)).size === named.length && slots.every(({ at }) => at >= 0);
  if (index === undefined || !isCovered || parts.pending.size > 0) return undefined;
  const groups = Array.from(parts.groups, ([field, { controls, many }]) => ({
    field,
    many,
    places: controls.map((control) => named.indexOf(control)),
  }));
  const firstPlace = named.indexOf(parts.first ?? element);
  const hasTags = !!element.querySelector(INPUT_TAGS);

  return (row, offset) => {
    // A tag moves its name to a hidden input, so it comes first.
    for (const each of hasTags ? row.querySelectorAll(INPUT_TAGS) : []) {
      const tag = inputTags.get(each);
      if (tag) tag.isAsleep = true;
      tag?.prepare(list.host);
    }
    const nodes = row.querySelectorAll<Control>(HAS_NAME);
    // Each look into a `NodeList` is a call into the browser.
    const own = named.map((_, at) => nodes[at]);
    const rowName = nameOfRow(adapter, localName, String(index + offset), false);
    const isAlike =
      nodes.length === named.length &&
      slots.every(
        ({ at, name, before, after }) => own[at]?.getAttribute(name.attribute) === before + rowName + after,
      );
    if (!isAlike || row.matches(BUTTONS)) return undefined;

    const found = emptyParts();
    for (const { field, many, places } of groups) {
      found.groups.set(field, { many, controls: places.map((at) => own[at]) as [Control, ...Control[]] });
    }
    for (const each of row.querySelectorAll<HTMLElement>(BUTTONS)) {
      found.bindable.push(each);
      if (!each.hasAttribute('data-mv-buttons')) found.buttons.push(each);
    }
    found.index = String(index + offset);
    found.first = own[firstPlace];
    found.asRendered = {
      rowName,
      names: () =>
        slots.map(
          ({ at, name: { attribute, prefix, relative }, before, after }) =>
            new FieldName(own[at] as Control, attribute, before + rowName + after, prefix, relative),
        ),
    };
    return found;
  };
}
