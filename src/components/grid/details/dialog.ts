/** A detail dialog: an `mv-form` whose record is one of the grid's rows. */

import { html, nothing } from 'lit';
import { noteView, type Note } from '../../../dom/http/note.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { focusFirst } from '../../../dom/tree.ts';
import { DataReader, originalData } from '../../../store/data.ts';
import { findPath, findValue, type Data } from '../../../values/path.ts';
import { Modal } from '../../dialog/modal.ts';
import type { FormParts } from '../../form/parts.ts';
import { loadTags } from '../../rows/columns/load-tags.ts';
import { focusButton, focusEditor } from '../../rows/focus.ts';
import { readAll } from '../../rows/follow.ts';
import { identityOf } from '../../rows/keys.ts';
import type { DomRow } from '../../rows/rendered-row.ts';
import { Edit } from '../../rows/saving/edit.ts';
import { Endpoint, merged } from '../../rows/saving/endpoint.ts';
import { subjectOf, type Subject } from '../../rows/saving/subject.ts';
import type { GridParts } from '../parts.ts';
import { settingOf } from '../row-type-settings.ts';
import { isSketch } from '../served-rows.ts';
import { copyEdits, storeInBatch } from './batch.ts';
import { detailForm, servedContent, writtenContent } from './content.ts';
import type { DetailRequest } from './details.ts';

export async function openDetail(parts: GridParts, request: DetailRequest): Promise<void> {
  const { dom, grid, listing } = parts;
  const { mode, row, rowType } = request;
  readAll(dom);
  const pattern = settingOf(dom, rowType, 'detailUrl');
  const listed = row && (row.isStored || !grid.editable ? originalData(row.row) : undefined);
  // Before the markup, so that a change between the two shows as a conflict.
  const stored =
    row && listed && !(pattern && mode === 'readonly') ? await freshData(parts, row, listed) : listed;
  const markup = pattern
    ? await servedContent(dom, pattern, row && !listed ? 'create' : mode, listed)
    : writtenContent(dom, rowType);
  if (markup) await loadTags(markup);
  if (!grid.isConnected) return;

  const holder = detailForm(parts, request, markup);
  let edit: Edit | undefined = undefined;
  let noted: Note | undefined;
  const modal: Modal = new Modal(grid, {
    heading: () => titleOf(parts, request),
    content: () => html`${holder}${noted ? noteView(grid, noted) : nothing}`,
    submitLabel: mode === 'readonly' ? undefined : 'save',
    submit: () => void edit?.save(),
    hasUnsaved: () => !!edit?.dirty && !edit.isSaving,
    cancel: () => (edit ? edit.cancel() : modal.close()),
    closed: () => edit?.end(),
  });
  // The form sums its problems up, where the browser would show a bubble at the first.
  modal.form.noValidate = true;
  const { checking, content, dom: record } = holder.parts;
  const shown = mode === 'readonly' && row && grid.editable ? current(row, stored) : stored;
  const data = shown ?? (row ? current(row) : grid.model.current?.seedOf(rowType));
  // The server's markup has its values already.
  content.take(pattern && mode !== 'readonly' ? undefined : data);
  modal.draw();
  await holder.updateComplete;
  const form = record.row;
  if (form && row && mode === 'edit' && grid.editable) {
    content.openAll();
    copyEdits(row, form);
  }
  modal.show();
  holder.addEventListener('click', (event) => {
    const action = (event.target as Element).closest<HTMLElement>('[data-mv-action]')?.dataset.mvAction;
    if (action === 'save') modal.form.requestSubmit();
    if (action === 'cancel') modal.buttonOf('cancel')?.click();
  });
  if (!form || mode === 'readonly') return;

  focusEditor(form);
  let target = row;
  edit = new Edit(subjectIn(parts, rowType, holder.parts), form, stored, {
    validate: () => Promise.resolve(checking.validate()),
    sumUp: (others, takesFocus) => checking.summary.show(others, takesFocus),
    note(note) {
      if (modal.form.querySelector('[data-mv-part=retry]:focus')) focusFirst([modal.buttonOf('save')]);
      noted = note;
      modal.show();
      modal.form.querySelector(':scope > [data-mv-part=alert]')?.scrollIntoView({ block: 'nearest' });
    },
    store(before, after) {
      if (grid.editable) {
        target = storeInBatch(parts, { ...request, row: target }, form, after);
        return;
      }
      listing.stored(target ? target.row.source : before, after, dom.rows[request.index ?? -1]?.row.source);
      listing.redraw();
      target = dom.rows.find((each) => identityOf(dom, each.row.source) === identityOf(dom, after));
    },
    close() {
      modal.close();
      if (row && target && target !== row) focusButton(target, 'edit-detail');
    },
  });
}

/** The list may be old, and may lack the fields that only the dialog shows. */
async function freshData({ dom, grid, table }: GridParts, row: DomRow, listed: unknown): Promise<unknown> {
  const endpoint = Endpoint.of(dom, row.row.type);
  const lacks = ({ field }: { field: string }) => findValue(listed, field) === undefined;
  const columns = table.columnsOf(row.row.type);
  const isNeeded =
    !!grid.mode ||
    dom.isPartial ||
    isSketch(listed) ||
    columns.some((each) => each.detailOnly && lacks(each));
  if (!endpoint || !isNeeded) return listed;
  const fresh = (await endpoint.read(listed)) as Data;
  // In the columns' spelling: ASP.NET's markup says `Notes` where its JSON says `notes`.
  const named = columns.filter(({ field }) => findPath(fresh, field) in fresh);
  return merged(Object.fromEntries(named.map(({ field }) => [field, undefined])), fresh);
}

/** A batch row as the user sees it, over what the server has said of it. */
function current({ home, row }: DomRow, stored: unknown = {}): unknown {
  const shown = new DataReader(home.collection).current(row) as Data;
  const edits = Object.fromEntries([...row.edited].map((field) => [field, shown[field]]));
  return { ...shown, ...(stored as Data), ...edits };
}

function titleOf({ dom, grid }: GridParts, { mode, rowType }: DetailRequest): string {
  if (mode !== 'create') return say(grid, mode === 'readonly' ? 'showDetail' : 'editDetail');
  const type = dom.rowTypes.find(rowType)?.label ?? (dom.rowTypes.all.length > 1 ? rowType : undefined);
  return type ? dom.translate('addType', { type }) : dom.translate('add');
}

/** The grid's word on keys and row types, and the form's on its own fields. */
function subjectIn(parts: GridParts, rowType: string | undefined, { content }: FormParts): Subject {
  const subject = subjectOf(parts, rowType);
  return {
    ...subject,
    columns: [...subject.columns, ...content.columns],
    finish: subject.endpoint ? content.finishForServer : content.finish,
  };
}
