/** A name and a value, as a form posts them. */
export type Entry<Value = string> = readonly [name: string, value: Value];

/** The names of the fields that describe a whole list. An omitted marker is not posted. */
export interface Markers {
  /** Comes before the rows and holds `all` or `changes`. */
  post?: string;
  /** Comes last and holds the number of rows posted. */
  count?: string;
  /** Holds the number of stored rows. With it, stored rows keep their order and new rows follow them. */
  storedCount?: string;
  /** The list of the keys of deleted rows. */
  deleted?: string;
  /** Holds the indexes of the new rows that have a key, and would otherwise look stored. */
  inserted?: string;
  /** The list of the rows as first loaded, for `post-original`. */
  original?: string;
  /** A framework's own field that would contradict the new indexes. It is removed from the form, in any letter case. */
  obsolete?: string;
}

/** Where a page holds the CSRF token, and the header that a script sends it in. */
export interface CsrfSource {
  in: 'cookie' | 'meta' | 'field';
  name: string;
  header: string;
  /** The name of a meta tag in which the page may name another header. */
  headerMeta?: string;
}

/** How one back end names a list's fields. It serves both to write the post and to read it in `readPost`. */
export interface ServerAdapter {
  /** `Lines` and `0` give `Lines[0]`. */
  rowName(list: string, index: string): string;
  /** `Lines[0]` and `Name` give `Lines[0].Name`. The field is never empty. */
  fieldName(row: string, field: string): string;
  markers(list: string): Markers;
  /** The markers, except for `original`, are posted only with `post="changes"`. */
  marksOnlyChanges?: boolean;
  /** The back end knows a row by its index. So a row keeps the one that it came with, and new rows count from this. */
  firstNewIndex?: number;
  /** Returns the name for the rows of a list of objects, if that differs from the list's own name. */
  listName?(list: string): string;
  /** The suffix for the name of a field that has several values. */
  manySuffix?: string;
  /** A list of plain values posts one repeated name and no markers. With `blank`, an emptied one posts `''`. */
  repeatedValues?: 'blank' | 'absent';
  /** A deleted row stays in the post, with its key and this field. */
  deleteFlag?: Entry;
  /** The order field to fill when the tag names none. */
  orderField?: string;
  /** What a checked checkbox posts. `twin` is its hidden input, which tells an unchecked one from an absent one. */
  checkbox?: { value: string; twin?: { value: string; prefix?: string; first?: boolean } };
  /** Any posted value counts as checked, so `false` is posted as no field at all. */
  omitsFalse?: boolean;
  /** Prefixes that the framework puts before a field's full name to name a companion field. */
  companionPrefixes?: readonly string[];
  /** A field whose value names another field that holds a number or a date in canonical form. */
  invariantMarker?: string;
  /** The number of fields that the back end accepts by default. */
  maxFields?: number;
  /** The number of fields that it accepts by default in a multipart post, if that is lower. */
  maxParts?: number;
  /** The number of files that the back end accepts by default. */
  maxFiles?: number;
  /** The number of rows that the back end binds by default. */
  maxRows?: number;
  /** The first source that the page contains is used. */
  csrf?: readonly CsrfSource[];
  /** A multipart body is read only in a POST, so an update with files names its method in the field `_method`. */
  tunnelsMethod?: boolean;
  /** The whole list is posted as one field that holds JSON. */
  json?: boolean;
}
