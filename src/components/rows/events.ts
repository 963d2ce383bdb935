const BUBBLES = { bubbles: true, composed: true };

/** A row is about to be added or deleted, or has been. */
export class RowEvent extends Event {
  /** The row's root element. Before an add it is not yet in the page. */
  readonly element: HTMLElement;
  /** The row's position, from 0. */
  readonly index: number;
  readonly rowType: string | undefined;

  constructor(
    type: `mv-${'before-' | ''}row-${'add' | 'delete'}`,
    element: HTMLElement,
    index: number,
    rowType?: string,
  ) {
    super(type, { ...BUBBLES, cancelable: type.includes('before') });
    this.element = element;
    this.index = index;
    this.rowType = rowType;
  }
}

/** Rows are about to be moved, or have been. It is fired on the list that receives them. */
export class RowMoveEvent extends Event {
  readonly elements: readonly HTMLElement[];
  /** The list that they come from, which may be the target itself. */
  readonly from: HTMLElement;
  /** Where they were in `from`. */
  readonly fromIndexes: readonly number[];
  /** The position of the first of them after the move. */
  readonly index: number;

  constructor(
    type: `mv-${'before-' | ''}row-move`,
    { elements, from, fromIndexes, index }: Pick<RowMoveEvent, 'elements' | 'from' | 'fromIndexes' | 'index'>,
  ) {
    super(type, { ...BUBBLES, cancelable: type.includes('before') });
    this.elements = elements;
    this.from = from;
    this.fromIndexes = fromIndexes;
    this.index = index;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'mv-before-row-add': RowEvent;
    'mv-row-add': RowEvent;
    'mv-before-row-delete': RowEvent;
    'mv-row-delete': RowEvent;
    'mv-before-row-move': RowMoveEvent;
    'mv-row-move': RowMoveEvent;
  }
}
