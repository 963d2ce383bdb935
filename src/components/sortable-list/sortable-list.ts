import { CollectionElement } from '../rows/list-element.ts';
import { Dragging } from '../rows/dragging/dragging.ts';

/**
 * A list whose rows can be added, deleted and reordered by mouse, touch and keyboard, and that posts with its form.
 *
 * @tag mv-sortable-list
 */
export class MvSortableList<T = unknown> extends CollectionElement<T> {
  constructor() {
    super();
    this.dom.features.push(new Dragging(this.dom, () => true));
  }

  /** @internal */
  readonly editable = true;
  /** @internal */
  readonly savesRows = false;
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-sortable-list': MvSortableList;
  }
}
