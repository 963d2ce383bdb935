/** Validates an element's attributes. An invalid one is reported and then treated as absent. */

import type { ReactiveElement } from 'lit';
import { isUnset, oneOf, someOf, words } from '../../dom/attributes.ts';
import { SWITCHED_OFF } from '../../dom/controls/switch-off.ts';
import type { Messages } from '../../dom/messages/messages.ts';
import type { Report } from '../../dom/report.ts';
import { normalizePath } from '../../values/path.ts';
import { type DataSource, errorInSource, offers } from './data-source.ts';

export const OPERATIONS = ['add', 'edit', 'delete', 'move'] as const;
export type Operation = (typeof OPERATIONS)[number];

const PLACEHOLDERS = ['__prefix__', '__name__', 'NEW_RECORD'];

/** The properties that grids, sortable lists and forms share. `ListElement` documents them. */
export interface ListAttributes {
  name?: string;
  server?: string;
  keyField?: string;
  orderField?: string;
  typeField?: string;
  indexToken?: string;
  templates?: string;
  post?: 'all' | 'changes';
  postOriginal?: boolean;
  maxFields?: number;
  maxFiles?: number;
  readonly operations?: string;
  min?: number;
  max?: number;
  singleInsert?: boolean;
  confirmDelete?: boolean;
  warnUnsaved?: boolean;
  undoEdits?: boolean;
  group?: string;
  multiple?: boolean;
  dragOpacity?: number;
  itemClass?: string;
  altItemClass?: string;
  messages?: Messages;
  protocol?: string;
  updateMethod?: 'PUT' | 'PATCH';
  dataSource?: DataSource;
  timeout?: number;
  selectRowType?(row: unknown): string | number | undefined;
  renderRow?(row: unknown, rowType: string | undefined): HTMLElement | undefined;
  /** The settings that a model gives, for those that the element lacks. */
  readonly implied?: { keyField?: string; typeField?: string };
}

interface Situation {
  mode: 'batch' | 'immediate' | undefined;
  isPage: boolean;
  /** What the server allows, if it has said. */
  allowed: readonly Operation[] | undefined;
}

export type Settings = ReturnType<typeof readSettings>;

export function readSettings(
  host: HTMLElement & ListAttributes,
  { mode, isPage, allowed }: Situation,
  report: Report,
) {
  const whole = (attribute: string, value: number | undefined) => {
    if (isUnset(value) || (Number.isInteger(value) && value >= 0)) return value ?? undefined;
    report(`${attribute} must be a whole number, such as ${attribute}="3".`);
    return undefined;
  };
  const min = whole('min', host.min) ?? 0;
  const max = whole('max', host.max) ?? Infinity;
  if (min > max) report(`min="${min}" is above max="${max}". Lower min or raise max.`);

  const opacity = host.dragOpacity;
  const isOpacity = !isUnset(opacity) && opacity >= 0 && opacity <= 1;
  if (!isUnset(opacity) && !isOpacity) {
    report('drag-opacity must be a number from 0 to 1, such as drag-opacity="0.6".');
  }
  if (host.hasAttribute('disabled') && !host.hasAttribute(SWITCHED_OFF)) {
    report('disabled does not reach the controls in its rows. Put it in a <fieldset disabled>.');
  }
  reportMisspellings(host, report);
  const isPossible = (operation: Operation): boolean =>
    !!mode &&
    (operation === 'move'
      ? mode === 'batch'
        ? !isPage
        : !!host.orderField && isPossible('edit')
      : (allowed?.includes(operation) ?? true) && (mode === 'batch' || offers(host.dataSource, operation)));
  const sourceError = errorInSource(host.dataSource);
  if (sourceError) report(sourceError);

  return {
    name: host.name ?? '',
    keyFields: words(host.keyField || host.implied?.keyField).map(normalizePath),
    orderField: host.orderField ? normalizePath(host.orderField) : undefined,
    typeField: normalizePath(host.typeField || (host.implied?.typeField ?? '')) || undefined,
    placeholders: host.indexToken ? [host.indexToken, ...PLACEHOLDERS] : PLACEHOLDERS,
    changesOnly:
      oneOf('post', host.post, ['all', 'changes'], report) === 'changes' || (isPage && mode === 'batch'),
    operations: (someOf('operations', host.operations, OPERATIONS, report) ?? OPERATIONS).filter(isPossible),
    updateMethod: oneOf('update-method', host.updateMethod?.toUpperCase(), ['PUT', 'PATCH'], report),
    maxFields: whole('max-fields', host.maxFields),
    maxFiles: whole('max-files', host.maxFiles),
    min: min > max ? 0 : min,
    max: min > max ? Infinity : max,
    dragOpacity: isOpacity ? opacity : 0.85,
  };
}

/** `keyField="Id"` and `key_field="Id"` would otherwise do nothing, silently. */
function reportMisspellings(host: Element, report: Report): void {
  const known = (host.constructor as typeof ReactiveElement).observedAttributes;
  const letters = (name: string) => name.replace(/[-_]/g, '');
  for (const attribute of host.getAttributeNames()) {
    const meant = known.includes(attribute)
      ? undefined
      : known.find((name) => letters(name) === letters(attribute));
    if (meant) report(`There is no attribute ${attribute}. Write ${meant}.`);
  }
}
