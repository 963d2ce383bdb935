/** Every setting that a definition can have, and what kind of value it takes. */

import type { FieldDefinition, FieldRule, FormDefinition, Section, Variant } from './definition.ts';

export type Kind =
  | ('text' | 'flag' | 'count' | 'cols' | 'scalar' | 'words' | 'any')
  | (
      | 'name'
      | 'type'
      | 'dataType'
      | 'total'
      | 'op'
      | 'pattern'
      | 'currency'
      | 'timeZone'
      | 'version'
      | 'filter'
      | 'keeps'
    )
  | ('items' | 'parts' | 'item' | 'variant' | 'rule');

type Kinds<Shape> = Record<keyof Shape, Kind>;

const all = <Name extends string>(kind: Kind, ...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, kind])) as Record<Name, Kind>;

const item = {
  type: 'type',
  default: 'any',
  ...all('text', 'label', 'help', 'editor', 'link', 'queries', 'remote'),
  ...all('flag', 'required', 'readonly', 'hidden', 'nullable', 'optional', 'unique', 'multiple'),
  ...all('scalar', 'min', 'max', 'step'),
  ...all('count', 'decimals', 'minLength', 'maxLength', 'width'),
  ...all('text', 'placeholder', 'prefix', 'suffix', 'class', 'formula'),
  displayOnly: 'flag',
  pattern: 'pattern',
  currency: 'currency',
  timeZone: 'timeZone',
  cols: 'cols',
  ...all('filter', 'showIf', 'enableIf', 'requireIf'),
  ...all('words', 'visibleTo', 'editableBy', 'key', 'rowButtons'),
  ...all('text', 'minField', 'maxField', 'displayField', 'dependsOn', 'itemsUrl', 'urlToken', 'datasetName'),
  ...all('text', 'itemsValueProperty', 'itemsDisplayProperty', 'itemsParentProperty'),
  ...all('flag', 'withOffset', 'utc', 'noGrouping', 'pinned', 'detailOnly', 'queryDisplay'),
  ...all('text', 'fill', 'createDialog', 'accept'),
  freeText: 'flag',
  maxSize: 'count',
  keeps: 'keeps',
  total: 'total',
  dataType: 'dataType',
  items: 'items',
  rules: 'rule',
  fields: 'parts',
  item: 'item',
  variants: 'variant',
} satisfies Kinds<Omit<FieldDefinition, 'field'>>;

export const SETTINGS = {
  form: { version: 'version', key: 'words', fields: 'parts' } satisfies Kinds<FormDefinition>,
  field: { field: 'name', ...item } satisfies Kinds<FieldDefinition>,
  item,
  section: {
    ...all('text', 'section', 'help', 'text', 'class'),
    ...all('flag', 'collapsed', 'lazy', 'tab'),
    fields: 'parts',
    cols: 'cols',
    showIf: 'filter',
  } satisfies Kinds<Section>,
  variant: { value: 'scalar', label: 'text', fields: 'parts' } satisfies Kinds<Variant>,
  rule: { op: 'op', value: 'any', other: 'text', when: 'filter', message: 'text' } satisfies Kinds<FieldRule>,
};
