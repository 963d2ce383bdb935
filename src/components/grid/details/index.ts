import { asFailure } from '../../../dom/http/failure.ts';
import { load } from '../../../dom/lazy/load.ts';
import type { Hooks } from '../../rows/host.ts';
import { placeAfter, placeAt } from '../../rows/new-row-place.ts';
import { nearestRow } from '../../rows/registry.ts';
import { ROW_TYPE } from '../../rows/row-type.ts';
import { canAdd, isAdded, isDisabled } from '../../rows/rules.ts';
import type { GridFeature } from '../grid-host.ts';
import { oneAtATime } from '../lazy-feature.ts';
import { workOn } from '../row-work.ts';
import { isAboveRows } from '../table.ts';
import type { DetailRequest } from './request.ts';

/** Detail dialogs: `show-detail`, `edit-detail` and `add-detail`. The dialog itself loads on first use. */
export const details: GridFeature = {
  name: 'details',
  start(list) {
    const open = oneAtATime(async (request: DetailRequest) =>
      (await load(() => import('./dialog.ts'), 'openDetail'))(list, request),
    );
    const act: Hooks['act'] = (action, row, button) => {
      if (action === 'add-detail') {
        const type = list.rowTypes.require(button.getAttribute(ROW_TYPE) ?? undefined);
        const isFirst = isAboveRows(button, list.container) && list.mode === 'immediate';
        const place =
          row && nearestRow(button) === row ? placeAfter(row) : isFirst ? placeAt(list, 0) : undefined;
        if (!canAdd(list, type)) return true;
        const add = () => {
          list.notices.clear();
          open({ mode: 'create', rowType: type?.name, place }).catch((error: unknown) =>
            list.notices.alert(asFailure(error).describe(list.host, 'showDetailFailed'), add),
          );
        };
        add();
      } else if (action === 'show-detail' || action === 'edit-detail') {
        const mode = action === 'show-detail' ? 'readonly' : 'edit';
        const mayEdit = row && !row.isOpen && (row.allows('edit') || isAdded(row)) && !isDisabled(list);
        if (!row || (mode === 'edit' && !mayEdit)) return true;
        void workOn(list, row.state, ['loading', 'showDetailFailed'], (state) =>
          open({ mode, rowType: state.type, state }),
        );
      }
      return action.endsWith('-detail');
    };
    return [{ act }];
  },
};
