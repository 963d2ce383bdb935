import { normalizePath } from '../../../values/path.ts';
import type { Hooks } from '../../rows/host.ts';
import type { Table } from '../table.ts';

const NEEDS_NO_LABEL = '[type=hidden], [type=radio], [aria-label], [aria-labelledby]';

/** Names each control that has no label after its column: a header cell does not name what is under it. */
export function cellLabels(table: Table): Hooks {
  return {
    bindRow({ element, fields }) {
      let labelled: Set<string> | undefined;
      for (const column of table.columns) {
        const [control, other] = (column?.label && fields.get(normalizePath(column.field))?.controls) || [];
        if (!column || !control || other || control.matches(NEEDS_NO_LABEL)) continue;

        // `control.labels` would search the whole page, for each of ten thousand controls.
        labelled ??= new Set(Array.from(element.getElementsByTagName('label'), (label) => label.htmlFor));
        if (labelled.size > 0 && ((control.id && labelled.has(control.id)) || control.closest('label'))) {
          continue;
        }
        control.setAttribute('aria-label', column.label);
      }
    },
  };
}
