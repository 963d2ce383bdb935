import type { Feature, RowHost } from '../host.ts';
import { renderedRows } from '../registry.ts';

/** Makes the list invalid while it has fewer rows than `min`, more than `max`, or an invalid row outside the page. */
export const rowCount: Feature = (list) => [
  {
    rendered() {
      const { min, max } = list.settings;
      const { length } = list.store;
      if (length >= min && length <= max) {
        const message = list.mode === 'batch' && !list.hasEveryRow ? errorOutsidePage(list) : undefined;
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

function errorOutsidePage({ offscreen, store }: RowHost): string | undefined {
  for (const { element } of offscreen) {
    const control = element.querySelector<HTMLInputElement>(':invalid:not(fieldset)');
    if (control) return control.validationMessage;
  }
  for (const state of store.invalid) if (!renderedRows.has(state)) return state.blockingError?.[1].message;
  return undefined;
}
