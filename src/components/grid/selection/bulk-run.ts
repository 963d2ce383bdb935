/** Does something to each selected row, and tells the user how far it has come and which rows have failed. */

import { html, nothing } from 'lit';
import { asFailure, Failure } from '../../../dom/http/failure.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import type { GridMessage } from '../../../dom/messages/grid-messages.ts';
import { RowState } from '../../../store/row-state.ts';
import { identityOf } from '../../../values/key.ts';
import { fieldNamed } from '../../../values/to-data.ts';
import { Modal } from '../../dialog/modal.ts';
import { renderedRows } from '../../rows/registry.ts';
import { rowLimit } from '../cells/write-cells.ts';
import type { GridHost } from '../grid-host.ts';
import { identityAt } from '../row-identity.ts';
import { operationsOfData } from '../row-permissions.ts';
import { sourceOf } from '../row-source.ts';
import { titleOf } from '../row-title.ts';
import { typeOfData } from '../save-fields.ts';
import { endpointOf } from '../saving.ts';
import { isSketch } from '../served-rows.ts';
import type { SelectedRows } from './selected-rows.ts';
import { absentRow } from '../absent-row.ts';

/** An immediate grid makes a request for each row. */
const MAX_SAVED = 10_000;
const MAX_LISTED = 100;
/** After this many failures in a row that have nothing to do with their rows, the rest is not tried. */
const MAX_OUTAGES = 3;

export interface Bulk {
  list: GridHost;
  selected: SelectedRows;
  /** Tells the page that the selection has changed. */
  changed: () => void;
}

export interface Target {
  identity: unknown;
  data: unknown;
  /** For a row on another page, a state that the store does not list. */
  state: RowState;
}

export interface Job {
  heading: string;
  operation: 'edit' | 'delete';
  failed: GridMessage;
  /** Resolves to the reason why the row is left as it is, if there is one. */
  each(target: Target): Promise<string | undefined> | string | undefined;
  /** Shows what has been done since the last call. */
  flush(): void;
}

/** Alerts, and returns false, if more rows are selected than one action can take. */
export function checkCount({ list, selected }: Bulk): boolean {
  const limit = list.mode === 'immediate' ? MAX_SAVED : rowLimit(list);
  if (selected.count > limit) list.notices.alert(say(list.host, 'selectionLimit', { limit }));
  return selected.count <= limit;
}

export async function runJob(bulk: Bulk, job: Job): Promise<void> {
  const { changed, list, selected } = bulk;
  const { host } = list;
  const total = selected.count;
  const source = sourceOf(host);
  // The same key is another row in another source.
  const hasMoved = () => source !== sourceOf(host);
  const failures = new Map<Target, string>();
  const run = { done: 0, isStopped: false, isOver: false, error: '', dirty: true };
  const modal: Modal = new Modal(host, {
    heading: () => job.heading,
    content: () =>
      run.isOver
        ? outcomeView(list, run, total, failures)
        : progressView(list, run.done + failures.size, total),
    closeLabel: () => (run.isOver ? undefined : say(host, 'stop')),
    cancel: () => (run.isOver ? modal.close() : (run.isStopped = true)),
    closed: () => (run.isStopped = true),
  });
  list.edits.add(run);
  // Work that is over at once shows no dialog.
  let shownAt = performance.now();
  const timer = setTimeout(() => modal.show(), 150);
  const rest = new Set<Target>();
  try {
    for (const target of await targetsOf(bulk)) rest.add(target);
    let outages = 0;
    for (const target of rest) {
      if (run.isStopped || hasMoved() || outages === MAX_OUTAGES) break;
      let reason: string | undefined;
      try {
        const refusal = await prepare(bulk, job, target);
        if (hasMoved()) break;
        reason = refusal ?? (await job.each(target));
        outages = 0;
      } catch (error) {
        outages = asFailure(error).isUncertain ? outages + 1 : 0;
        reason = explain(list, asFailure(error), job.failed);
      }
      if (reason) failures.set(target, reason);
      else run.done += Number(rest.delete(target));
      if (list.mode !== 'immediate' || performance.now() - shownAt < 200) continue;
      modal.show();
      await new Promise((resolve) => setTimeout(resolve));
      shownAt = performance.now();
    }
  } catch (error) {
    const failure = asFailure(error);
    run.error =
      failure.kind === 'changed' ? say(host, 'selectionChanged') : failure.describe(host, 'rowsFailed');
  }
  clearTimeout(timer);
  list.edits.delete(run);
  run.isOver = true;
  if (!hasMoved()) job.flush();
  else if (run.done < total) run.error = say(host, 'selectionChanged');
  if (!run.error && !hasMoved() && (rest.size > 0 || job.operation === 'delete')) {
    selected.replace([...rest].map(({ data, identity }) => [identity, data]));
    changed();
  }
  if (run.error || rest.size > 0) modal.show();
  else modal.close();
  list.announce(say(host, 'bulkDone', { done: run.done, total }));
}

/** The selected rows, those on other pages included. */
async function targetsOf({ list, selected }: Bulk): Promise<Target[]> {
  const { source, store } = list;
  let { entries } = selected;
  if (selected.all) {
    const { count } = selected;
    const found = ((await source?.findAll())?.rows ?? []).filter((row) => !selected.isExcepted(row));
    // The user has agreed to a number of rows.
    if (found.length !== count) {
      source?.reload();
      throw new Failure('changed');
    }
    entries = new Map(found.map((row) => [identityOf(store.keyFields, row), row]));
  }
  const ids = new Map(store.order.toArray().map((id) => [identityAt(store, id), id]));
  const deleted = new Set(store.deleted.map(({ source: data }) => identityOf(store.keyFields, data)));
  return [...entries].flatMap(([identity, data]) => {
    const id = ids.get(identity);
    if (id === undefined && deleted.has(identity)) return [];
    const state = id === undefined ? absentRow(store, data) : store.get(id);
    state.isPinned = true;
    state.type ??= typeOfData(list, data);
    return { identity, data: state.source ?? data, state };
  });
}

/** Reads the row if only a part of it is known. Resolves to the reason why it must be left alone, if there is one. */
async function prepare({ list, selected }: Bulk, job: Job, target: Target): Promise<string | undefined> {
  const { host, rowTypes } = list;
  const { state } = target;
  const row = renderedRows.get(state);
  if (row?.isOpen) return say(host, 'rowIsOpen');
  const isPartial = selected.bareKeys.has(target.data as object) || isSketch(target.data);
  const endpoint = isPartial && endpointOf(list, state);
  if (endpoint) target.data = await endpoint.read(target.data);
  if (state.isAbsent) state.source = target.data;
  const allowed =
    row?.operations ?? operationsOfData(list, target.data, rowTypes.find(state.type)?.operations);
  const isAllowed = !state.storedIn || (allowed?.includes(job.operation) ?? true);
  return isAllowed ? undefined : say(host, 'rowNotAllowed');
}

function explain({ host, table }: GridHost, failure: Failure, failed: GridMessage): string {
  const errors = failure.reply.errors.map(([path, value]) =>
    path ? say(host, 'labelled', { label: fieldNamed(table.allColumns, path)?.label ?? path, value }) : value,
  );
  return errors.join(' ') || failure.describe(host, failed);
}

function progressView({ host }: GridHost, done: number, total: number): unknown {
  return html`<label data-mv-part="bulk">
    <progress max=${total} value=${done}></progress>
    ${say(host, 'bulkDone', { done, total })}
  </label>`;
}

function outcomeView(
  list: GridHost,
  { done, error }: { done: number; error: string },
  total: number,
  failures: ReadonlyMap<Target, string>,
): unknown {
  const { host } = list;
  const items = [...failures]
    .slice(0, MAX_LISTED)
    .map(([{ data }, reason]) => html`<li><b>${titleOf(list, data)}</b> ${reason}</li>`);
  return html`<div data-mv-part="bulk">
    <p role="alert">
      ${say(host, 'bulkDone', { done, total })} ${error}
      ${items.length > 0 ? say(host, 'bulkFailed') : nothing}
    </p>
    ${
      items.length > 0
        ? html`<ul>
            ${items}${failures.size > MAX_LISTED ? html`<li>…</li>` : nothing}
          </ul>`
        : nothing
    }
  </div>`;
}
