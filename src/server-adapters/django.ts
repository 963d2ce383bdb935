import type { ServerAdapter } from './adapter.ts';

export const django: ServerAdapter = {
  rowName: (list, index) => `${list}-${index}`,
  fieldName: (row, field) => `${row}-${field}`,
  markers: (list) => ({
    post: `${list}-POST`,
    count: `${list}-TOTAL_FORMS`,
    storedCount: `${list}-INITIAL_FORMS`,
    original: `${list}_original`,
  }),
  repeatedValues: 'absent',
  deleteFlag: ['DELETE', 'on'],
  orderField: 'ORDER',
  checkbox: { value: 'on' },
  // Written for fields that have show_hidden_initial.
  companionPrefixes: ['initial-'],
  // DATA_UPLOAD_MAX_NUMBER_FIELDS.
  maxFields: 1000,
  csrf: [
    { in: 'cookie', name: 'csrftoken', header: 'X-CSRFToken' },
    { in: 'field', name: 'csrfmiddlewaretoken', header: 'X-CSRFToken' },
  ],
};
