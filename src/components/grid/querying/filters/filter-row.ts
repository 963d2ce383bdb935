import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { inDigitsOf } from '../../../../dom/digits.ts';
import { langOf } from '../../../../dom/messages/messages.ts';
import { element } from '../../../../dom/element.ts';
import { load } from '../../../../dom/lazy/load.ts';
import { hasSource } from '../../../../dom/lookups/source.ts';
import { say } from '../../../../dom/messages/query-messages.ts';
import { ownWrites } from '../../../../dom/own-writes.ts';
import { render } from '../../../../dom/render.ts';
import { keyOf } from '../../../../dom/user-events.ts';
import type { Condition } from '../../../../query/query.ts';
import { isDateType } from '../../../../values/date-formats.ts';
import { toDecimal } from '../../../../values/decimal.ts';
import { toText } from '../../../../values/field-value.ts';
import { exactNumber } from '../../../../values/number.ts';
import { sameData } from '../../../../values/path.ts';
import type { CompiledColumn } from '../../../rows/columns/columns.ts';
import type { Hooks } from '../../../rows/host.ts';
import { EXTRA, LEAD } from '../../../rows/markup.ts';
import { oneAtATime } from '../../lazy-feature.ts';
import { filteredColumn } from '../dialogs/describe-filter.ts';
import type { Listing } from '../listing.ts';
import { kindOf } from '../query-fields.ts';
import { presetsFor, RANGE } from './date-ranges.ts';
import { canFilter, partOf, setParts, valuesOf, type Op } from './parts.ts';

const DELAY = 250;
type Choosing = { target: HTMLSelectElement };

/** A control of the right type below each header. The controls belong to no form. */
export function filterRow(listing: Listing, signal: AbortSignal): Hooks {
  const { grid, list } = listing;
  const root = element('tr', { 'data-mv-part': 'filters', [EXTRA]: true });
  /** Text that is not in the query yet, by field and operator. */
  const typed = new Map<string, [text: string, timer: ReturnType<typeof setTimeout> | undefined]>();
  /** What the query held for each box when the box was last rendered or applied. */
  const applied = new Map<string, string>();
  let shown: unknown[] = [];

  const open = oneAtATime(async ([kind, column]: readonly ['openChecklist' | 'openRange', CompiledColumn]) =>
    (await load(() => import('./dialogs.ts'), kind))(listing, column),
  );
  const can = (field: string, op: Condition['op']) => canFilter(listing, { field, op, value: 1 });

  const input = (
    { field, label, type }: CompiledColumn,
    op: Condition['op'],
    end?: 'rangeFrom' | 'rangeTo',
  ) => {
    const id = `${op} ${field}`;
    const shift = type === 'percent' ? 2 : 0;
    const inQuery = () => toText(valuesOf(partOf(listing, field, [op]))[0]);
    const apply = (target: HTMLInputElement) => {
      clearTimeout(typed.get(id)?.[1]);
      // A number that the browser cannot read stays in the box, marked as invalid.
      if (!typed.has(id) || target.validity.badInput) return;
      const text = end ? (toDecimal(target.value, -shift) ?? '') : target.value.trim();
      setParts(listing, field, [op], text ? [{ field, op, value: (end && exactNumber(text)) ?? text }] : []);
      applied.set(id, inQuery());
    };
    const onInput = (event: Partial<InputEvent>) => {
      const target = event.target as HTMLInputElement;
      clearTimeout(typed.get(id)?.[1]);
      typed.set(id, [target.value, event.isComposing ? undefined : setTimeout(() => apply(target), DELAY)]);
    };
    const onLeave = ({ target }: { target: HTMLInputElement }) => {
      apply(target);
      if (!target.validity.badInput) typed.delete(id);
    };
    const given = inQuery();
    // Back or a script has changed this filter. The old text would bring it back when the focus leaves.
    if (given !== applied.get(id)) {
      clearTimeout(typed.get(id)?.[1]);
      typed.delete(id);
    }
    applied.set(id, given);
    const name = say(grid, 'filterBy', { label });
    return html`<input
      type=${end ? 'number' : 'search'}
      step=${end ? 'any' : nothing}
      form=""
      aria-label=${end ? say(grid, 'labelled', { label: name, value: say(grid, end) }) : name}
      placeholder=${end ? say(grid, end) : nothing}
      .value=${live(typed.get(id)?.[0] ?? ((end && toDecimal(given, shift)) || given))}
      @input=${onInput}
      @compositionend=${onInput}
      @blur=${onLeave}
      @keydown=${(event: KeyboardEvent) => keyOf(event) === 'Enter' && apply(event.target as HTMLInputElement)}
    />`;
  };

  const select = (
    label: string,
    options: readonly string[],
    chosen: number,
    choose: (index: number) => unknown,
  ) =>
    html`<select
      form=""
      aria-label=${say(grid, 'filterBy', { label })}
      @change=${({ target }: Choosing) => choose(target.selectedIndex)}
    >
      ${options.map((text, index) => html`<option .selected=${live(index === chosen)}>${text}</option>`)}
    </select>`;

  const yesOrNo = ({ field, label }: CompiledColumn) => {
    const ops: Op[] = ['eq', 'ne'];
    const part = partOf(listing, field, ops);
    const chosen = !part ? 0 : (part.op === 'eq') === (part.value === true) ? 1 : 2;
    // A checkbox shows a missing value as no.
    const choose = (index: number) =>
      setParts(listing, field, ops, index > 0 ? [{ field, op: index === 1 ? 'eq' : 'ne', value: true }] : []);
    return select(
      label,
      (['anyValue', 'yes', 'no'] as const).map((key) => say(grid, key)),
      chosen,
      choose,
    );
  };

  const dates = (column: CompiledColumn) => {
    const { field, label, type } = column;
    const presets = [
      { label: say(grid, 'anyValue'), conditions: [] },
      ...(type === 'date' || type === 'datetime' ? presetsFor(listing, column) : []),
    ];
    const active = RANGE.flatMap((op) => partOf(listing, field, [op]) ?? []);
    const known = presets.findIndex(({ conditions }) => sameData(conditions, active));
    const own = known < 0 ? [active.map(({ value }) => toText(value).slice(0, 10)).join(' – ')] : [];
    const choose = (index: number) => {
      const preset = presets[index];
      if (preset) setParts(listing, field, RANGE, preset.conditions);
      else if (index === presets.length + own.length) {
        void list.notices.attempt('button', () => open(['openRange', column]));
      }
      show(true);
    };
    return select(
      label,
      [...presets.map((each) => each.label), ...own, say(grid, 'otherRange')],
      known < 0 ? presets.length : known,
      choose,
    );
  };

  const checklist = (column: CompiledColumn) => {
    const count = valuesOf(partOf(listing, column.field, ['in', 'eq'])).length;
    const text = count > 0 ? inDigitsOf(langOf(grid), count) : say(grid, 'anyValue');
    return html`<button
      type="button"
      data-mv-part="checklist"
      aria-haspopup="dialog"
      aria-label=${say(grid, 'labelled', { label: say(grid, 'filterBy', { label: column.label }), value: text })}
      @click=${() => list.notices.attempt('button', () => open(['openChecklist', column]))}
    >
      ${count > 0 ? html`<span data-mv-part="count">${text}</span>` : text}
    </button>`;
  };

  const controlFor = (column: CompiledColumn): unknown => {
    const { field, filter, type } = column;
    if (filter ?? hasSource(column)) return can(field, 'eq') ? checklist(column) : nothing;
    if (type === 'boolean') {
      return canFilter(listing, { field, op: 'eq', value: true }) ? yesOrNo(column) : nothing;
    }
    if (isDateType(type)) return can(field, 'ge') ? dates(column) : nothing;
    if (kindOf(column) === 'number' && can(field, 'ge')) {
      return html`<span>${input(column, 'ge', 'rangeFrom')}${input(column, 'le', 'rangeTo')}</span>`;
    }
    const op = (['contains', 'eq'] as const).find(
      (each) => (each === 'eq' || kindOf(column) === 'text') && can(field, each),
    );
    return op ? input(column, op) : nothing;
  };

  const show = (isForced = false) => {
    const { headerRow, columns } = list.table;
    if (!grid.filterRow || !headerRow) {
      root.remove();
      return;
    }
    // Scrolling renders on every frame, and changes none of these.
    const from = [columns, listing.state.current, headerRow, listing.isRemote];
    if (!isForced && root.isConnected && from.every((each, index) => each === shown[index])) return;
    // Someone else has changed the query, so what was typed for the old one no longer holds.
    if (from[1] !== shown[1] && !root.matches(':focus-within')) typed.clear();
    shown = from;
    const offered = listing.fields.offered('filter');
    const cells = [...headerRow.cells]
      .filter(({ hidden }) => !hidden)
      .map((header, index) => {
        const column = offered.find(({ field }) => field === columns[index]?.field);
        return html`<td ?data-mv-lead=${header.hasAttribute(LEAD)}>
          ${column ? controlFor(filteredColumn(listing, column)) : nothing}
        </td>`;
      });
    ownWrites(() => {
      render(cells, root);
      if (root.parentNode !== headerRow.parentNode) headerRow.parentElement?.append(root);
      list.tracks.placed();
    });
  };

  signal.addEventListener('abort', () => ownWrites(() => root.remove()));
  return { placed: () => show(), languageChanged: () => show(true) };
}
