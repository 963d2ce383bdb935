import type { ReactiveElement } from 'lit';
import type { CollectionElement } from './list-element.ts';

type Settings = Pick<
  CollectionElement,
  | ('name' | 'server' | 'keyField' | 'orderField' | 'typeField' | 'indexToken' | 'templates')
  | ('post' | 'postOriginal' | 'maxFields' | 'operations' | 'min' | 'max' | 'singleInsert')
  | ('confirmDelete' | 'warnUnsaved' | 'group' | 'multiple' | 'dragOpacity' | 'itemClass' | 'altItemClass')
  | ('selectRowType' | 'renderRow' | 'messages')
>;

/** The element that a `DomCollection` works for: a grid, a sortable list or a form. */
export interface Host extends ReactiveElement, Partial<Settings>, Pick<CollectionElement, 'dirty' | 'form'> {
  readonly editable: boolean;
  readonly savesRows: boolean;
  flush(): void;
  resync(): void;
  /** The settings that a model gives, for those that the element lacks. */
  readonly implied?: Pick<Settings, 'keyField' | 'typeField'>;
  readonly protocol?: 'odata';
  readonly timeout?: number;
}
