import { rowDragging } from '../rows/dragging/dragging.ts';
import { listEditing } from '../rows/editing/index.ts';
import { ListElement } from '../rows/list-element.ts';

/**
 * A list whose rows can be added, deleted and reordered by mouse, touch and keyboard, and that posts with its form.
 *
 * @tag mv-sortable-list
 */
export class MvSortableList<T = unknown> extends ListElement<T> {
  constructor() {
    super();
    this.list.use(listEditing);
    this.list.use((list, signal) => [rowDragging(list, () => true, signal)]);
  }

  /** @internal */
  readonly rowMode = 'batch';
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-sortable-list': MvSortableList;
  }
}
