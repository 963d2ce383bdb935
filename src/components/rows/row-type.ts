import type { Operation } from './settings.ts';

export const ROW_TYPE = 'data-mv-row-type';

export interface RowType {
  name: string | undefined;
  label: string | undefined;
  operations: readonly Operation[] | undefined;
  /** What each row of the type is a copy of. */
  root: HTMLElement;
  /** The root was made from columns, and not written by the author. */
  generated?: boolean;
  /** A row of this type keeps nothing of its data, so its nodes can show another row's. */
  isReusable?: boolean;
  /** The root has no controls, buttons or ids, so it needs no scan. */
  isDisplayOnly?: boolean;
  /** In immediate mode: the layout of a row that is not being edited. */
  display?: RowType;
}

/** Which of a row's controls are posted. JSON cannot hold files, so they alone keep their names beside it. */
export type Posting = 'all' | 'files' | 'none';

export function layoutOf(type: RowType | undefined, isOpen: boolean): RowType | undefined {
  return (isOpen ? undefined : type?.display) ?? type;
}
