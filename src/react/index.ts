'use client';

/** A React component for each tag. A bundler leaves out those that are not imported. */

import type { ReactElement } from 'react';
import { MvAutocomplete } from '../components/autocomplete/autocomplete.ts';
import { offerExtras } from '../components/autocomplete/offer-extras.ts';
import { MvDateInput } from '../components/date-input/date-input.ts';
import { MvDialog } from '../components/dialog/dialog.ts';
import { MvEditDisplay } from '../components/edit-display/edit-display.ts';
import { MvFileInput } from '../components/file-input/file-input.ts';
import type { SaveEvent } from '../components/form/events.ts';
import { MvForm } from '../components/form/form.ts';
import { offerLazyGrid } from '../components/grid/lazy-grid.ts';
import { MvSelect } from '../components/select/select.ts';
import { MvSortableList } from '../components/sortable-list/sortable-list.ts';
import { MvTextBox } from '../components/text-box/text-box.ts';
import { MvViewList } from '../components/view-list/view-list.ts';
import { CHANGE, DIALOG_EVENTS, FORM_EVENTS, LIST_EVENTS, LOOKUP_EVENTS, VIEW_EVENTS } from './events.ts';
import { wrapGrid } from './grid.ts';
import { type Component, type Override, type Props, wrap } from './wrap.ts';

type Events<Names extends readonly (keyof HTMLElementEventMap)[]> = Pick<HTMLElementEventMap, Names[number]>;
/** An input also takes a number, or null for no value. */
type InputProps<
  Element extends { value: unknown },
  Names extends readonly (keyof HTMLElementEventMap)[],
> = Override<Props<Element, Events<Names>>, { value?: Element['value'] | number | null }>;

export type { GridProps } from './grid.ts';
export type SortableListProps<Row> = Props<MvSortableList<Row>, Events<typeof LIST_EVENTS>>;
export type FormProps<Data extends object> = Props<
  MvForm<Data>,
  Override<Events<typeof FORM_EVENTS>, Record<'mv-before-save' | 'mv-save', SaveEvent<Data>>>
>;
export type TextBoxProps = InputProps<MvTextBox, typeof CHANGE>;
export type DateInputProps = InputProps<MvDateInput, typeof CHANGE>;
export type SelectProps = InputProps<MvSelect, typeof LOOKUP_EVENTS>;
export type AutocompleteProps<Value extends string | string[] = string> = InputProps<
  MvAutocomplete<Value>,
  typeof LOOKUP_EVENTS
>;
export type FileInputProps = Props<MvFileInput, Events<typeof CHANGE>>;
export type EditDisplayProps = Props<MvEditDisplay, Events<typeof CHANGE>>;
export type ViewListProps = Props<MvViewList, Events<typeof VIEW_EVENTS>>;
export type DialogProps = Props<MvDialog, Events<typeof DIALOG_EVENTS>>;

type Result = ReactElement | null;

function wrapAutocomplete(): Component<object> {
  offerExtras();
  return wrap('mv-autocomplete', MvAutocomplete, LOOKUP_EVENTS);
}

function wrapForm(): Component<object> {
  offerLazyGrid();
  return wrap('mv-form', MvForm, FORM_EVENTS);
}

/** A column's `render`, and `renderDetail`, can return React elements. */
export const Grid = /* @__PURE__ */ wrapGrid();
export const SortableList: <Row>(props: SortableListProps<Row>) => Result = /* @__PURE__ */ wrap(
  'mv-sortable-list',
  MvSortableList,
  LIST_EVENTS,
);
export const Form: <Data extends object>(props: FormProps<Data>) => Result = /* @__PURE__ */ wrapForm();
export const TextBox: Component<TextBoxProps> = /* @__PURE__ */ wrap('mv-text-box', MvTextBox, CHANGE);
export const DateInput: Component<DateInputProps> = /* @__PURE__ */ wrap(
  'mv-date-input',
  MvDateInput,
  CHANGE,
);
export const Select: Component<SelectProps> = /* @__PURE__ */ wrap('mv-select', MvSelect, LOOKUP_EVENTS);
export const Autocomplete: <Value extends string | string[] = string>(
  props: AutocompleteProps<Value>,
) => Result = /* @__PURE__ */ wrapAutocomplete();
export const FileInput: Component<FileInputProps> = /* @__PURE__ */ wrap(
  'mv-file-input',
  MvFileInput,
  CHANGE,
);
export const EditDisplay: Component<EditDisplayProps> = /* @__PURE__ */ wrap(
  'mv-edit-display',
  MvEditDisplay,
  CHANGE,
);
export const ViewList: Component<ViewListProps> = /* @__PURE__ */ wrap(
  'mv-view-list',
  MvViewList,
  VIEW_EVENTS,
);
export const Dialog: Component<DialogProps> = /* @__PURE__ */ wrap('mv-dialog', MvDialog, DIALOG_EVENTS);
