/** `<form data-mv-filter-for>`: each control is named for a field, or `search`, and may have a `data-mv-op`. */

import { oneOf } from '../../../../dom/attributes.ts';
import { holdsValue, type Control } from '../../../../dom/controls/control.ts';
import { controlsOfField } from '../../../../dom/controls/field.ts';
import { COMPARISONS, TEXT_MATCHES, type Query, type Scalar } from '../../../../query/query.ts';
import { queryText } from '../../../../query/url.ts';
import { isBlank, isChecked, toText, type FieldValue } from '../../../../values/field-value.ts';
import { sameData } from '../../../../values/path.ts';
import { toData } from '../../../../values/to-data.ts';
import type { Hooks } from '../../../rows/host.ts';
import { filterForms } from '../filter-slot.ts';
import type { Listing } from '../listing.ts';
import { reportUnknownField } from '../unknown-field.ts';
import { partOf, replaced, valuesOf, type Op, type Part } from './parts.ts';

const DELAY = 250;
const OPS = [...COMPARISONS, ...TEXT_MATCHES, 'in'] as const;

interface Entry {
  field: string;
  op: Op;
  controls: [Control, ...Control[]];
}

export function filterForm(listing: Listing, signal: AbortSignal): Hooks {
  const { list, state } = listing;
  const known = new Set<HTMLFormElement>();
  /** What each control was last set to. It may be unable to show its filter, so only a change by the user replaces that. */
  const written = new Map<Control, FieldValue>();
  let shown: Query | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const entriesOf = (form: HTMLFormElement): Entry[] => {
    const entries = new Map<string, Entry>();
    for (const control of [...form.querySelectorAll('[name]')].filter(holdsValue)) {
      const field = control.getAttribute('name') ?? '';
      const given = oneOf(
        'data-mv-op',
        control.closest<HTMLElement>('[data-mv-op]')?.dataset.mvOp,
        OPS,
        list.report,
      );
      const entry = entries.get(`${given ?? ''} ${field}`);
      if (entry) entry.controls.push(control);
      else {
        entries.set(`${given ?? ''} ${field}`, {
          field,
          op: given ?? defaultOp(listing, control),
          controls: [control],
        });
      }
    }
    return [...entries.values()].map((entry) =>
      controlsOfField(entry.controls, false).isMany ? { ...entry, op: 'in' } : entry,
    );
  };

  const partsOf = ({ controls, field, op }: Entry): Part[] => {
    const value = controlsOfField(controls, false).read();
    if (isBlank(value) || value === false) return [];
    const column = listing.fields.column(field);
    const read = (each: unknown): Scalar => {
      if (each === true || column?.type === 'boolean') return isChecked(each);
      const data =
        op === 'in' || COMPARISONS.some((own) => own === op)
          ? toData(column, toText(each), list.store.sampleOf(field))
          : each;
      return typeof data === 'number' || typeof data === 'boolean' ? data : toText(data);
    };
    return [op === 'in' ? { field, op, value: [value].flat().map(read) } : { field, op, value: read(value) }];
  };

  /** With `onlyFilled`, a blank control leaves its part of the query alone. */
  const apply = (form: HTMLFormElement, onlyFilled = false) => {
    clearTimeout(timer);
    let { filter, search } = state.current;
    for (const entry of entriesOf(form)) {
      const { controls, field, op } = entry;
      const parts = partsOf(entry);
      const isSet = field === 'search' ? !!search : !!partOf(listing, field, [op]);
      const isInvalid = controls.some((control) =>
        (control.closest('mv-text-box, mv-date-input') ?? control).matches(':invalid, :has(:invalid)'),
      );
      if (isInvalid || (onlyFilled && (isSet || parts.length === 0))) continue;
      if (sameData(written.get(controls[0]), controlsOfField(controls, false).read())) continue;
      written.delete(controls[0]);
      if (field !== 'search' && parts.length > 0) reportUnknownField(listing, 'The filter form', field);
      if (field === 'search') search = toText(controls[0].value);
      else filter = replaced(filter, field, [op], parts);
    }
    // Leaving a control changes nothing, and must not go back to the first page.
    if (
      queryText({ filter, search }) !==
      queryText({ filter: state.current.filter, search: state.current.search })
    ) {
      state.change({ filter, ...(search !== state.current.search && { search }) });
    }
    shown = onlyFilled ? undefined : state.current;
  };

  const write = (form: HTMLFormElement) => {
    for (const { controls, field, op } of entriesOf(form)) {
      const own = controlsOfField(controls, false);
      const values =
        field === 'search' ? [state.current.search ?? ''] : valuesOf(partOf(listing, field, [op]));
      const isFlag = typeof own.read() === 'boolean';
      own.write(own.isMany ? values.map(toText) : isFlag ? values.length > 0 : toText(values[0]));
      written.set(controls[0], own.read());
    }
  };

  const follow = (form: HTMLFormElement) => {
    const later = (delay: number) => () => {
      clearTimeout(timer);
      timer = setTimeout(() => apply(form), delay);
    };
    form.addEventListener('input', later(DELAY), { signal });
    form.addEventListener('change', later(0), { signal });
    form.addEventListener('reset', () => written.clear(), { signal });
    form.addEventListener('reset', later(0), { signal });
    form.addEventListener(
      'submit',
      (event) => {
        event.preventDefault();
        apply(form);
      },
      { signal },
    );
    // What the user has entered before this code was there still counts.
    queueMicrotask(() => {
      apply(form, true);
      list.requestRender();
    });
  };

  signal.addEventListener('abort', () => clearTimeout(timer));
  return {
    loaded() {
      for (const form of known) if (!form.isConnected) known.delete(form);
      for (const form of filterForms(list).filter((each) => !known.has(each))) {
        known.add(form);
        shown = state.current;
        follow(form);
      }
    },
    rendered() {
      if (shown !== (shown = state.current)) known.forEach(write);
    },
  };
}

function defaultOp({ fields }: Listing, control: Control): Op {
  const isTyped = control.matches('input:is(:not([type]), [type=text], [type=search])');
  return isTyped && (fields.kindOf(control.getAttribute('name') ?? '') ?? 'text') === 'text'
    ? 'contains'
    : 'eq';
}
