/** A detail dialog: an `mv-form` whose record is one of the grid's rows. */

import { html, nothing } from 'lit';
import { noteView, type Note } from '../../../dom/http/note.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { focusFirst } from '../../../dom/tree.ts';
import { snapshotOf } from '../../../store/change.ts';
import { dataOf, originalData } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { findPath, findValue, type Data } from '../../../values/path.ts';
import { Modal } from '../../dialog/modal.ts';
import type { FormParts } from '../../form/parts.ts';
import { loadTags } from '../../rows/columns/load-tags.ts';
import { focusButton, focusEditor } from '../../rows/focus.ts';
import { readAll } from '../../rows/read-controls.ts';
import { renderedRows } from '../../rows/registry.ts';
import { Edit } from '../../rows/saving/edit.ts';
import { merged } from '../../rows/saving/reply.ts';
import type { SaveTarget } from '../../rows/saving/save-target.ts';
import type { GridHost } from '../grid-host.ts';
import { settingOf } from '../row-type-settings.ts';
import { endpointOf, saveTargetOf } from '../saving.ts';
import { isSketch } from '../served-rows.ts';
import { detailForm, servedContent, writtenContent } from './content.ts';
import { kindOf, type DetailRequest } from './request.ts';
import { storeFromDialog } from './store-saved.ts';

export async function openDetail(list: GridHost, request: DetailRequest): Promise<void> {
  const { host: grid } = list;
  const { mode, state, rowType } = request;
  const isBatch = list.mode === 'batch';
  readAll(list);
  const pattern = settingOf(list, rowType, 'detailUrl');
  const listed = state && (list.store.isStored(state) || !isBatch ? originalData(state) : undefined);
  // The data is read before the markup, so that a change between the two shows as a conflict.
  const stored =
    listed && !(pattern && mode === 'readonly') ? await freshData(list, request, listed) : listed;
  const markup = pattern
    ? await servedContent(list, pattern, state && !listed ? 'create' : mode, listed)
    : writtenContent(list, rowType);
  if (markup) await loadTags(markup);
  if (!grid.isConnected) return;

  const holder = detailForm(list, request, markup);
  let edit: Edit | undefined = undefined;
  let noted: Note | undefined;
  const modal: Modal = new Modal(grid, {
    heading: () => titleOf(list, request),
    content: () => html`${holder}${noted ? noteView(grid, noted) : nothing}`,
    submitLabel: mode === 'readonly' ? undefined : 'save',
    submit: () => void edit?.save(),
    hasUnsaved: () => !!edit?.dirty && !edit.isSaving,
    cancel: () => (edit ? edit.cancel() : modal.close()),
    closed: () => edit?.end(),
  });
  // The form shows an error summary instead of the browser's bubble at the first error.
  modal.form.noValidate = true;
  const { validation, content, record } = holder.parts;
  const shown = mode === 'readonly' && state && isBatch ? current(state, stored) : stored;
  const data = shown ?? (state ? current(state) : list.schema?.current?.seedOf(rowType));
  // The server's markup has its values already.
  content.take(pattern && mode !== 'readonly' ? undefined : data);
  modal.draw();
  await holder.updateComplete;
  if (content.failure) {
    modal.close();
    throw content.failure;
  }
  const form = record.row;
  if (form && state && mode === 'edit' && isBatch) {
    // The dialog starts with the edits that were typed in the row.
    content.openAll();
    const fields = [...state.edits.keys()].filter((field) => form.fields.has(field));
    record.apply(
      snapshotOf(state, fields).map((change) => ({ ...change, row: form.state })),
      'edit',
    );
  }
  modal.show();
  holder.addEventListener('click', (event) => {
    const action = (event.target as Element).closest<HTMLElement>('[data-mv-action]')?.dataset.mvAction;
    if (action === 'save') modal.form.requestSubmit();
    if (action === 'cancel') modal.buttonOf('cancel')?.click();
  });
  if (!form || mode === 'readonly') return;

  if (state && isBatch && form.state.lists.size > 0 && !endpointOf(list, kindOf(request))) {
    list.report(
      'A batch cannot keep the edits of a list in its detail dialog. Put the list in the row, or set src.',
    );
  }
  focusEditor(form);
  let target = state;
  edit = new Edit(targetIn(list, request, holder.parts), form, stored, {
    validate: () => Promise.resolve(validation.validate()),
    showSummary: (others, takesFocus) => validation.summary.show(others, takesFocus),
    note(note) {
      if (modal.form.querySelector('[data-mv-part=retry]:focus')) focusFirst([modal.buttonOf('save')]);
      noted = note;
      modal.show();
      modal.form.querySelector(':scope > [data-mv-part=alert]')?.scrollIntoView({ block: 'nearest' });
    },
    rebased: (newer) => content.keep(newer),
    differs: () => isBatch && [...(target?.edits.keys() ?? [])].some((field) => form.fields.has(field)),
    store(_, saved) {
      target = storeFromDialog(list, { ...request, state: target }, form, saved);
    },
    close() {
      modal.close();
      const row = state && target && renderedRows.get(target);
      if (row && !row.element.matches(':focus-within')) focusButton(row, 'edit-detail');
    },
  });
}

/** Reads the row again if necessary. The listed data may be stale, or lack the fields that only the dialog shows. */
async function freshData(list: GridHost, request: DetailRequest, listed: unknown): Promise<unknown> {
  const endpoint = endpointOf(list, kindOf(request));
  const lacks = ({ field }: { field: string }) => findValue(listed, field) === undefined;
  const columns = list.table.columnsOf(request.rowType);
  const isNeeded =
    !!list.mode ||
    list.store.isPage ||
    isSketch(listed) ||
    columns.some((each) => each.detailOnly && lacks(each));
  if (!endpoint || !isNeeded) return listed;
  const fresh = (await endpoint.read(listed)) as Data;
  // The data takes the columns' letter case: ASP.NET's markup says `Notes` where its JSON says `notes`.
  const named = columns.filter(({ field }) => findPath(fresh, field) in fresh);
  return merged(Object.fromEntries(named.map(({ field }) => [field, undefined])), fresh);
}

/** Returns a batch row's data: the server's latest values, with the user's edits applied. */
function current(state: RowState, stored: unknown = {}): unknown {
  const shown = dataOf(state) as Data;
  const edits = Object.fromEntries([...state.edits.keys()].map((field) => [field, shown[field]]));
  return { ...shown, ...(stored as Data), ...edits };
}

function titleOf(list: GridHost, { mode, rowType }: DetailRequest): string {
  const grid = list.host;
  if (mode !== 'create') return say(grid, mode === 'readonly' ? 'showDetail' : 'editDetail');
  const type = list.rowTypes.find(rowType)?.label ?? (list.rowTypes.all.length > 1 ? rowType : undefined);
  return type ? list.translate('addType', { type }) : list.translate('add');
}

/** The grid decides keys and row types, and the form the types of its own fields. */
function targetIn(list: GridHost, request: DetailRequest, { content }: FormParts): SaveTarget {
  const target = saveTargetOf(list, kindOf(request));
  return {
    ...target,
    columns: [...target.columns, ...content.columns],
    finish: target.endpoint ? content.finishForServer : content.finish,
  };
}
