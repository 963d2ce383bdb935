import type { ReactiveElement } from 'lit';
import type { CollectionElement } from './collection-element.ts';

type Settings = Pick<
  CollectionElement,
  | ('name' | 'server' | 'keyField' | 'orderField' | 'typeField' | 'indexToken' | 'templates')
  | ('post' | 'postOriginal' | 'maxFields' | 'operations' | 'min' | 'max' | 'singleInsert')
  | ('confirmDelete' | 'warnUnsaved' | 'group' | 'multiple' | 'dragOpacity' | 'itemClass' | 'altItemClass')
  | ('selectRowType' | 'renderRow' | 'messages')
>;

/** The element that a `DomCollection` works for: a grid, a sortable list or a form. */
export interface Host
  extends
    ReactiveElement,
    Partial<Settings>,
    Pick<CollectionElement, 'editable' | 'savesRows' | 'dirty' | 'form' | 'flush' | 'resync'> {
  /** The settings that a model gives, for those that the element lacks. */
  readonly implied?: Pick<Settings, 'keyField' | 'typeField'>;
  readonly protocol?: 'odata';
  readonly timeout?: number;
}
