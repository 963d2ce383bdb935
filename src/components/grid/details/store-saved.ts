import type { Change } from '../../../store/change.ts';
import { RowState } from '../../../store/row-state.ts';
import { holdsFiles, toFieldValue } from '../../../values/field-value.ts';
import { findValue, withPath } from '../../../values/path.ts';
import { addRow } from '../../rows/editing/operations.ts';
import { currentState } from '../../rows/keys.ts';
import { recordsEdits } from '../../rows/read-controls.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import type { GridHost } from '../grid-host.ts';
import { addKeyFields, endpointOf, storing } from '../saving.ts';
import { kindOf, type DetailRequest } from './request.ts';

/** Puts what a detail dialog has saved into the grid's store, and returns that row. */
export function storeFromDialog(
  list: GridHost,
  request: DetailRequest,
  form: RenderedRow,
  saved: unknown,
): RowState | undefined {
  const { state: known, rowType, place } = request;
  const isBatch = list.mode === 'batch';
  // In a batch without an endpoint, it is an edit like any other.
  const isLocal = isBatch && !endpointOf(list, kindOf(request));
  const files = [...form.state.edits].filter(([, value]) => holdsFiles(value));
  const state = known
    ? (currentState(list, known) ?? known)
    : isBatch
      ? addRow(
          list,
          files.reduce((rest, [field]) => (isLocal ? withPath(rest, field, undefined) : rest), saved),
          rowType,
          place,
        )?.state
      : Object.assign(new RowState(), { type: rowType });
  if (!state) return undefined;
  // The dialog may also have taken back an edit of the row's.
  const fields = [...form.fields.keys()].filter(
    (field) =>
      (form.state.edits.has(field) || (state.edits.has(field) && !holdsFiles(state.value(field)))) &&
      !holdsFiles(form.state.value(field)),
  );
  const edits = known
    ? fields.map((field): Change => ({
        op: 'set',
        row: state,
        field,
        value: toFieldValue(findValue(saved, field)),
      }))
    : [];
  const options = { undoable: recordsEdits(list) };
  if (isLocal) {
    const chosen = files.map(([field, value]): Change => ({ op: 'set', row: state, field, value }));
    list.apply([...edits, ...chosen], 'edit', options);
    return state;
  }
  addKeyFields(list, state);
  const keep = isBatch ? state.changedFields.filter((field) => !form.fields.has(field)) : [];
  const insert: Change[] = state.owner ? [] : [{ op: 'insert', row: state, index: Infinity, ...place }];
  if (isBatch) list.apply(storing(list, state, saved, keep), 'save');
  else {
    list.apply(
      [...insert, ...(options.undoable ? edits : []), ...storing(list, state, saved)],
      'save',
      options,
    );
  }
  return state;
}
