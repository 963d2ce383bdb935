/** The events of the tags. A test compares them with the manifest. */

export const CHANGE = ['mv-change'] as const;
const REQUESTS = ['mv-request', 'mv-request-error'] as const;
export const LOOKUP_EVENTS = ['mv-change', 'mv-request', 'mv-request-error'] as const;
export const VIEW_EVENTS = [...LOOKUP_EVENTS, 'mv-view'] as const;
export const DIALOG_EVENTS = [...REQUESTS, 'mv-before-close', 'mv-close'] as const;
export const FORM_EVENTS = [...LOOKUP_EVENTS, 'mv-before-save', 'mv-save', 'mv-definition-error'] as const;
export const LIST_EVENTS = [
  'mv-change',
  ...([
    'mv-before-row-add',
    'mv-row-add',
    'mv-before-row-delete',
    'mv-row-delete',
    'mv-before-row-move',
    'mv-row-move',
  ] as const),
] as const;
export const GRID_EVENTS = [
  ...LIST_EVENTS,
  ...REQUESTS,
  ...([
    'mv-before-row-save',
    'mv-row-save',
    'mv-query',
    'mv-load',
    'mv-row-click',
    'mv-selection-change',
  ] as const),
  ...(['mv-expand', 'mv-layout', 'mv-definition-error'] as const),
] as const;

// These bring the events' types along.
export type {} from '../components/dialog/events.ts';
export type {} from '../components/form/events.ts';
export type {} from '../components/grid/detail-rows/events.ts';
export type {} from '../components/grid/layout.ts';
export type {} from '../components/grid/querying/events.ts';
export type {} from '../components/grid/row-clicks.ts';
export type {} from '../components/grid/selection/events.ts';
export type {} from '../components/rows/events.ts';
export type {} from '../components/rows/models/model-loader.ts';
export type {} from '../components/rows/saving/events.ts';
export type {} from '../components/view-list/events.ts';
export type {} from '../dom/change-event.ts';
export type {} from '../dom/http/events.ts';
