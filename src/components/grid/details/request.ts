import type { RowState } from '../../../store/row-state.ts';
import type { Place } from '../../rows/new-row-place.ts';

export interface DetailRequest {
  mode: 'readonly' | 'edit' | 'create';
  rowType: string | undefined;
  state?: RowState;
  /** Where a new row goes. By default last. */
  place?: Place;
}

/** What decides where the dialog's row is saved. */
export function kindOf({ rowType, state }: DetailRequest): Pick<RowState, 'type' | 'origin'> {
  return { type: rowType, origin: state?.origin };
}
