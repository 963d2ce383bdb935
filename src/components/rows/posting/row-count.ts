import type { Feature } from '../host.ts';

/** Makes the list invalid while it has fewer rows than `min`, more than `max`, or an invalid row outside the page. */
export const rowCount: Feature = (list) => [
  {
    rendered() {
      const { min, max } = list.settings;
      const { length } = list.store;
      if (length >= min && length <= max) {
        const message = list.hooks.map((hooks) => hooks.validationMessage?.()).find(Boolean);
        list.setValidity({ customError: !!message }, message);
        return;
      }
      const message =
        length < min
          ? list.translate('tooFewRows', { count: min })
          : list.translate('tooManyRows', { count: max });
      list.setValidity(
        { rangeUnderflow: length < min, rangeOverflow: length > max },
        message,
        list.notices.anchor,
      );
    },
  },
];
