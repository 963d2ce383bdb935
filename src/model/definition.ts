/** A model as data. A form renders it, a grid takes its columns from it, and a server validates against it. */

import type { AGGREGATES, Filter, Operator, Scalar } from '../query/query.ts';

/** The settings that a grid's column and a form's field share. One with `items` or an `itemsUrl` is a lookup. */
export interface FieldSettings {
  /** The name of the property. In a column it may be a path, such as `address.city`. */
  field: string;
  /** By default made from the field: `unitPrice` gives "Unit price". */
  label?: string;
  /** `multiline`, `boolean`, `file`, any type of a text box or a date input and, in a definition, `group` or `list`. */
  type?: string;
  /** Shown below the field in a form. */
  help?: string;
  /** A hint that shows while the control is empty. */
  placeholder?: string;
  /** Shown before the value, and no part of it. */
  prefix?: string;
  /** Shown after the value, such as a unit. */
  suffix?: string;
  /** CSS classes for the field in a form, and for its cells in a table. */
  class?: string;
  /** Computes the value from other fields, as in `round(quantity * price, 2)`. The user cannot edit it. */
  formula?: string;
  /** The result of the `formula` is shown, and not saved. */
  displayOnly?: boolean;
  /** The value in a new row. */
  default?: unknown;
  required?: boolean;
  minLength?: number;
  maxLength?: number;
  /** A regular expression that the text must contain a match of. */
  pattern?: string;
  /** Shown as text, and posted as it is. */
  readonly?: boolean;
  /** Not shown anywhere, but posted, and offered in queries. */
  hidden?: boolean;
  /** With true, a blank text is `null` too. With false, a blank value is left out of a form's `value`. */
  nullable?: boolean;
  /** The JavaScript type of an edited value, where that is none of JSON's. */
  dataType?: 'date' | 'bigint';
  /** For a list, the fewest rows, and with `multiple` the fewest choices. */
  min?: string | number;
  /** For a list, the most rows, and with `multiple` the most choices. */
  max?: string | number;
  step?: string | number;
  decimals?: number;
  currency?: string;
  minField?: string;
  maxField?: string;
  timeZone?: string;
  /** A new `datetime` gets an offset. By default it does if the values in the other rows have one. */
  withOffset?: boolean;
  /** An edited `datetime` is written in UTC, with `Z`. */
  utc?: boolean;
  /** By default true where the type is taken from the values, which may be keys or years. */
  noGrouping?: boolean;

  itemsUrl?: string;
  urlToken?: string;
  datasetName?: string;
  itemsValueProperty?: string;
  itemsDisplayProperty?: string;
  itemsParentProperty?: string;
  /** The field that holds the display text of the key. Without it the text is looked up among the items. */
  displayField?: string;
  /** A field of the row whose value is the query for the items. */
  dependsOn?: string;
  /** Copies properties of the chosen item into other fields, as in `price:unitPrice vat:vatRate`. */
  fill?: string;
  /** The id of the `<mv-dialog>` in which an autocomplete creates an item. */
  createDialog?: string;
  /** An autocomplete accepts text that names no item. */
  freeText?: boolean;
  /** The file types that a `file` field takes, as in the `accept` of a file input. */
  accept?: string;
  /** The largest file that a `file` field takes, in bytes. */
  maxSize?: number;
  /** The value is an array of keys. */
  multiple?: boolean;
  /** `select`, `autocomplete`, `radios`, `checkboxes`, `password`, `cards` for a list, or a name given to `registerEditor`. */
  editor?: string;

  /** How many of a form's 12 columns it takes. By default all. */
  cols?: number;
  /** The width in pixels, with virtual scrolling or spreadsheet editing. By default the columns share the space. */
  width?: number;
  /** Stays in view while the other columns scroll sideways. */
  pinned?: boolean;
  /** The total in a grid's footer. It covers all the rows that the query finds. */
  total?: (typeof AGGREGATES)[number];
  /** Shown in a form, and not in a table. */
  detailOnly?: boolean;
  /** Those of the grid's `queries` that the column takes part in. */
  queries?: string;
  /** A lookup column is filtered by its display text, and not by its key. */
  queryDisplay?: boolean;
}

/** Conditions name the fields of the same object. */
export interface FieldDefinition extends FieldSettings {
  items?: readonly unknown[];
  /** Makes a shown value a link: a URL with `{field}` placeholders. */
  link?: string;
  rules?: readonly FieldRule[];
  /** No other row may have the value. */
  unique?: boolean;
  /** A URL with `{field}` placeholders that answers `true`, or else `false` or a message. */
  remote?: string;

  showIf?: Filter;
  enableIf?: Filter;
  requireIf?: Filter;
  /** For users with none of these roles, the field does not exist. */
  visibleTo?: readonly string[];
  /** For users with none of these roles, it is read-only. */
  editableBy?: readonly string[];

  /** The fields of a group, or of a list's rows. */
  fields?: readonly Part[];
  /** A group that may be left blank as a whole, or a list that may be empty despite its `min`. */
  optional?: boolean;
  /** The kinds of stored value that are valid, though the field would refuse them if they were entered. */
  keeps?: readonly StoredKind[];
  /** Describes each entry in a list of plain values. */
  item?: Omit<FieldDefinition, 'field'>;
  /** The buttons in each row of a list: some of `duplicate`, `move-up`, `move-down` and `delete`. By default `delete`. */
  rowButtons?: readonly ListButton[];
  /** The key fields of a list's rows. By default `id`. */
  key?: readonly string[];
  /** The field's value chooses one of these, whose fields the object then also has. */
  variants?: readonly Variant[];
}

export const LIST_BUTTONS = ['duplicate', 'move-up', 'move-down', 'delete'] as const;

type ListButton = (typeof LIST_BUTTONS)[number];

export const STORED_KINDS = ['absent', 'empty', 'string', 'number', 'boolean', 'array', 'object'] as const;

export type StoredKind = (typeof STORED_KINDS)[number];

export interface Variant {
  value: string | number;
  label?: string;
  fields: readonly Part[];
}

/** Compares the field's value with `value`, or with the field `other`. A blank on either side passes. */
export interface FieldRule {
  op: Operator;
  value?: Scalar;
  other?: string;
  when?: Filter;
  /** A message, or a message's key. */
  message?: string;
}

/** A heading over some fields. It adds nothing to their names. */
export interface Section {
  section: string;
  fields: readonly Part[];
  help?: string;
  /** A paragraph above the fields. In JSON, a part with only a `text` is a section with no title and no fields. */
  text?: string;
  class?: string;
  cols?: number;
  showIf?: Filter;
  /** Setting this, to true or false, makes the section collapsible. */
  collapsed?: boolean;
  /** The section starts collapsed. Its controls are rendered, and their items loaded, when it is first opened. */
  lazy?: boolean;
  /** The section is a tab. Adjacent tabs share one tab bar. */
  tab?: boolean;
}

export type Part = FieldDefinition | Section;

export interface FormDefinition {
  version: 1;
  /** The fields that identify a record. By default `id`. */
  key?: readonly string[];
  fields: readonly Part[];
}

export const isSection = (part: Part): part is Section => 'section' in part;

/** Its message begins with the path of the error, and says what was expected there. */
export class DefinitionError extends TypeError {
  readonly path: string;

  constructor(path: string, message: string) {
    super(path ? `${path}: ${message}` : message);
    this.path = path;
  }
}

export const LIMITS = { bytes: 2 * 2 ** 20, fields: 5000, depth: 16 };
