/** What can be told about the record that a form shows, without asking its server. */

import { isHidden } from '../../../dom/controls/control.ts';
import { comparable, storedValue } from '../../../store/drafts/form-reader.ts';
import type { RowState } from '../../../store/row-state.ts';
import type { RowStore } from '../../../store/row-store.ts';
import { isBlank } from '../../../values/field-value.ts';
import { isDefaultKey } from '../../../values/key.ts';
import { isRecord, splitPath } from '../../../values/path.ts';
import { LISTS } from '../markup.ts';
import { hashOf } from '../posting/left-values.ts';
import type { PageForm } from './page-form.ts';
import { isVersionName } from './secrets.ts';

const MAX_HASHED_ROWS = 1000;
const TAGS = `${LISTS}, mv-form, mv-text-box, mv-date-input, mv-select, mv-autocomplete`;
/** How this library, ASP.NET, Rails, Django and Bootstrap mark what a server has refused. */
const REFUSED = `[aria-invalid=true], [data-mv-error], [data-mv-original], [data-mv-state=changed], [errors], [edits],
  .input-validation-error, .validation-summary-errors, .field_with_errors, .errorlist, .is-invalid`;

/** Resolves when the form may have become ready. Undefined if it is ready. A list's own hooks tell when it has loaded. */
export function whenReady(form: PageForm): Promise<unknown> | undefined {
  const { element } = form;
  if (document.readyState === 'loading') {
    return new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true }));
  }
  const selector = `:is(${TAGS}):not(:defined)`;
  const tag = element.matches(selector) ? element : element.querySelector(selector);
  return tag ? customElements.whenDefined(tag.localName) : undefined;
}

/** Whether a list or an `<mv-form>` has yet to get its data. */
export function isLoading(form: PageForm): boolean {
  return form.lists.some(({ awaitsRows, container, data, host, isFetched, rows, store }) =>
    form.isSingle(store)
      ? rows.length === 0 || host.hasAttribute('aria-busy')
      : host.isUpdatePending ||
        (awaitsRows && !data && rows.length === 0) ||
        !!container?.hasAttribute('aria-busy') ||
        (isFetched && !!host.querySelector(':scope > mv-chrome [data-mv-part=retry]')),
  );
}

export function showsRefusal({ element }: PageForm): boolean {
  return element.matches('[errors], [edits]') || !!element.querySelector(REFUSED);
}

/** Changes when the record is saved, at least if it has a version field. */
export function recordHash(form: PageForm): number {
  const hashOfRow = (row: RowState): number => {
    const fields = isRecord(row.source) ? Object.keys(row.source) : [...row.original.keys()];
    const values = fields
      .filter((field) => isVersionName(field) || !form.omits(row, field))
      .map((field) => comparable(storedValue(form, row, field)));
    return hashOf(values, isRecord(row.source) ? [] : Array.from(row.lists.values(), hashOfList));
  };
  const hashOfList = (store: RowStore) =>
    hashOf(store.storedCount, store.storedRows.slice(0, MAX_HASHED_ROWS).map(hashOfRow));
  return hashOfRow(form.root);
}

/** Changes only when the record is saved, and only if it has a version field. */
export function versionHash(form: PageForm): number {
  const records = [...form.root.lists.values()].flatMap((store) => (form.isSingle(store) ? store.rows : []));
  const versionsOf = (row: RowState) =>
    row.fields
      .filter((field) => isVersionName(field) && form.isHidden(row, field))
      .map((field) => row.storedValue(field));
  return hashOf([form.root, ...records].flatMap(versionsOf));
}

/** Whether the form creates a record: it has no stored row and no key, and either no text or a name that says so. */
export function isNewRecord(form: PageForm, name: string): boolean {
  const { records, root } = form;
  if (records.length > 0) return records.every(({ mode }) => mode === 'create');
  const filled = [...form.plain.fields].filter(([field]) => !isBlank(root.storedValue(field)));
  const hasKey = filled.some(
    ([field, { controls }]) =>
      isHidden(controls[0]) &&
      isDefaultKey(splitPath(field).at(-1) ?? '') &&
      !/^[0-]+$/.test(comparable(root.storedValue(field))),
  );
  const hasText = filled.some(
    ([, { controls }]) =>
      /^(text|textarea|email)$/.test(String(controls[0].type)) &&
      !controls[0].closest('mv-date-input, mv-text-box[type]'),
  );
  const hasRows = [...root.lists.values()].some(
    ({ keyFields, storedCount }) => storedCount > 0 && keyFields.length > 0,
  );
  const isNamedNew = /(\b|_)(new|create|add)(\b|_)/i.test(`${name} ${location.pathname}`);
  return !hasKey && !hasRows && (isNamedNew || !hasText);
}
