import { numberFormat } from '../../dom/controls/number-format.ts';
import { langOf, translate } from '../../dom/messages/messages.ts';
import { ownWrites } from '../../dom/own-writes.ts';
import type { FieldSettings } from '../../model/definition.ts';
import { modelMessages } from '../../model/messages.ts';
import { faultOfCell, faultOfText } from '../../model/value-check.ts';
import type { RowState } from '../../store/row-state.ts';
import type { FieldValue } from '../../values/field-value.ts';
import { normalizePath } from '../../values/path.ts';
import { knownZone } from '../../values/time-zone.ts';
import { fieldNamed } from '../../values/to-data.ts';
import type { Fault, Format } from '../../values/value-type.ts';
import type { CompiledColumn } from '../rows/columns/columns.ts';
import type { Feature, RowHost } from '../rows/host.ts';
import { renderedRows } from '../rows/registry.ts';
import type { RenderedRow } from '../rows/rendered-row.ts';
import { revealRow } from '../rows/reveal-row.ts';
import type { RowType } from '../rows/row-type.ts';
import { renderNew } from '../rows/templates/create-row.ts';
import { isAuthored, withElement } from './unrendered-rows.ts';

/** Validates the rows by their columns and templates. A row need not be rendered for that. */

type Rule = (state: RowState) => [field: string, message: string] | undefined;

export const rowChecks: Feature = (list, signal) => {
  const onInvalid = (event: Event) => {
    if (event.target !== list.host || !errorOutsidePage(list)) return;
    event.preventDefault();
    // This changes the form's controls, so it waits until the browser has validated them all.
    setTimeout(() => reportRows(list));
  };
  list.host.addEventListener('invalid', onInvalid, { signal });
  return [
    {
      checkTyped: ({ state }, field, value) =>
        textError(list, fieldNamed(list.store.columnsOf(state.type), field), value),
      validationMessage: () => errorOutsidePage(list),
      reportValidity: () => reportRows(list),
    },
  ];
};

export function messageOf({ host }: RowHost, { error, values }: Fault): string {
  return translate(host, modelMessages, error, values);
}

export function formatOfColumn(column: CompiledColumn, { host, report }: RowHost): Format {
  const { withOffset } = column;
  const timeZone = knownZone(column.timeZone);
  return { locale: langOf(host), timeZone, withOffset, ...numberFormat(column, report) };
}

/** The message for text that breaks a column's `minLength`, `maxLength` or `pattern`, which no control checks. */
export function textError(
  list: RowHost,
  column: Pick<FieldSettings, 'field' | 'minLength' | 'maxLength' | 'pattern'> | undefined,
  value: FieldValue,
): string | undefined {
  const fault = column && typeof value === 'string' && value !== '' ? faultOfText(column, value) : undefined;
  return fault && messageOf(list, fault);
}

/** Brings the first invalid row into view and points at its control. Returns whether all rows are valid. */
function reportRows(list: RowHost): boolean {
  const { rowTypes, store } = list;
  const rules = new Map<RowType | undefined, Rule[]>();
  for (const id of list.mode === 'batch' ? store.order.toArray() : []) {
    const state = store.peek(id);
    const type = rowTypes.typeOf(state);
    const own = rules.get(type) ?? rulesOf(list, type);
    rules.set(type, own);
    const row = renderedRows.get(state);
    const errors = own.map((rule) => rule(state)).filter((error) => error !== undefined);
    const hasInvalidControl = ({ element }: RenderedRow) => !!element.querySelector(INVALID);
    // Rendering every row would take too long, so only a changed one is checked by its template's controls.
    const needsControls = !!row || ((state.changed || !state.storedIn) && isAuthored(list, state));
    const isInvalid =
      !list.hasEveryRow &&
      (!!state.blockingError ||
        (needsControls && (row ? hasInvalidControl(row) : withElement(list, id, hasInvalidControl))));
    if (errors.length === 0 && !isInvalid) continue;
    const unmarked = errors.filter(
      ([field]) => !state.errors.get(field) || state.errors.get(field)?.isAdvice,
    );
    list.apply(
      unmarked.map(([field, message]) => ({ op: 'error', row: id, field, error: { message } })),
      'edit',
    );
    const control = revealRow(list, store.get(id))?.element.querySelector<HTMLInputElement>(INVALID);
    // A row that may not be edited has no invalid control, and is not the user's to fix.
    if (control?.reportValidity() === false) return false;
  }
  return true;
}

const INVALID = ':invalid:not(fieldset)';

function rulesOf(list: RowHost, type: RowType | undefined): Rule[] {
  const columns = list.store.columnsOf(type?.name) as readonly CompiledColumn[];
  const required = [
    ...(list.hasEveryRow || !type || type.generated ? [] : (blankRow(list, type)?.fields ?? [])),
  ]
    .filter(
      ([, { controls }]) =>
        controls[0].hasAttribute('required') && !controls[0].closest('[data-mv-if], [data-mv-view]'),
    )
    .map(([field, { controls }]): CompiledColumn => ({
      field,
      label: field,
      type: controls[0].type === 'checkbox' ? 'boolean' : 'text',
      required: true,
    }));
  return [...columns, ...required].flatMap((column): Rule[] => {
    const { max, maxLength, min, minLength, pattern, readonly } = column;
    const hasTextRule = (minLength ?? maxLength ?? pattern) !== undefined;
    const hasValueRule = !list.hasEveryRow && (!!column.required || (min ?? max) !== undefined);
    if (readonly || !(hasTextRule || hasValueRule)) return [];
    const [field, format] = [normalizePath(column.field), formatOfColumn(column, list)];
    return [
      (state) => {
        const value = state.value(field);
        // A rendered row's controls check the rest themselves.
        const fault = renderedRows.has(state) ? undefined : faultOfCell(column, value, format, false);
        const message = fault ? messageOf(list, fault) : textError(list, column, value);
        return message ? [field, message] : undefined;
      },
    ];
  });
}

/** A new row of that type, which shows what its template requires and which defaults it gives. */
export function blankRow(list: RowHost, type: RowType | undefined): RenderedRow | undefined {
  return ownWrites(() => renderNew(list, undefined, type?.name));
}

function errorOutsidePage({ hasEveryRow, mode, offscreen, store }: RowHost): string | undefined {
  if (hasEveryRow || mode !== 'batch') return undefined;
  for (const { element } of offscreen) {
    const control = element.querySelector<HTMLInputElement>(INVALID);
    if (control) return control.validationMessage;
  }
  for (const state of store.invalid) if (!renderedRows.has(state)) return state.blockingError?.[1].message;
  return undefined;
}
