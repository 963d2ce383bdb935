/** A detail dialog. Its form is the one row of a grid of its own, so all that works in a row works here. */

import { html, nothing } from 'lit';
import { DataReader, originalData } from '../../collection/data.ts';
import { type Data, findPath, getPath } from '../../values/path.ts';
import { focusButton, focusEditor, focusFirst } from '../actions/focus.ts';
import type { DomRow } from '../collection/dom-row.ts';
import { readAll } from '../collection/follow.ts';
import { identityOf } from '../collection/keys.ts';
import { domCollections } from '../collection/lookup.ts';
import { Modal } from '../dialogs/modal.ts';
import { say } from '../feedback/grid-messages.ts';
import { element } from '../grid/cells.ts';
import type { Column } from '../grid/columns.ts';
import type { MvGrid } from '../grid/grid.ts';
import { loadTags } from '../grid/load-tags.ts';
import type { GridParts } from '../grid/parts.ts';
import { settingOf } from '../grid/row-type-settings.ts';
import { isSketch } from '../listing/served-rows.ts';
import { Endpoint, merged } from '../requests/endpoint.ts';
import { Edit } from '../saving/edit.ts';
import { type Note, noteView } from '../saving/note.ts';
import { serverLocaleOf } from '../templates/create-row.ts';
import { copyEdits, storeInBatch } from './batch.ts';
import { ownContent, servedContent } from './content.ts';
import type { DetailRequest } from './details.ts';

export async function openDetail(parts: GridParts, request: DetailRequest): Promise<void> {
  const { dom, grid, listing } = parts;
  const { mode, row, rowType } = request;
  readAll(dom);
  const pattern = settingOf(dom, rowType, 'detailUrl');
  const listed = row && (row.isStored || !grid.editable ? originalData(row.row) : undefined);
  // Before the markup, so that a change between the two shows as a conflict.
  const stored =
    row && listed && !(pattern && mode === 'show') ? await freshData(parts, row, listed) : listed;
  const content = pattern
    ? await servedContent(dom, pattern, row && !listed ? 'add' : mode, listed)
    : ownContent(parts, request);
  await loadTags(content);
  if (!grid.isConnected) return;

  let edit: Edit | undefined = undefined;
  const modal: Modal = new Modal(grid, {
    title: titleOf(parts, request),
    submitLabel: mode === 'show' ? undefined : say(grid, 'save'),
    submit: () => void edit?.save(),
    cancel: (isByKey) => (edit ? edit.cancel(isByKey) : modal.close()),
    closed: () => edit?.end(),
  });
  const holder = holderOf(parts, request, content);
  const show = (note?: Note) => modal.show(html`${holder}${note ? noteView(grid, note) : nothing}`);
  modal.draw(html`${holder}${nothing}`);
  const shown = mode === 'show' && row && grid.editable ? current(row, stored) : stored;
  const form = fill(
    holder,
    pattern && mode !== 'show' ? undefined : (shown ?? (row && current(row))),
    content,
  );
  if (form && row && mode === 'edit' && grid.editable) copyEdits(row, form);
  show();
  holder.addEventListener('click', (event) => {
    const action = (event.target as Element).closest<HTMLElement>('[data-mv-action]')?.dataset.mvAction;
    if (action === 'save') modal.form.requestSubmit();
    if (action === 'cancel') modal.form.querySelector<HTMLElement>('[data-mv-part=cancel]')?.click();
  });
  if (!form || mode === 'show') return;

  focusEditor(form);
  let target = row;
  edit = new Edit(parts, form, stored, rowType, {
    note(note) {
      if (modal.form.querySelector('[data-mv-part=retry]:focus')) {
        focusFirst([modal.form.querySelector('[type=submit]')]);
      }
      show(note);
      modal.form
        .querySelector('[data-mv-part=content] > [data-mv-part=alert]')
        ?.scrollIntoView({ block: 'nearest' });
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
  const lacks = ({ field }: { field: string }) => getPath(listed, findPath(listed, field)) === undefined;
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
  if (mode !== 'add') return say(grid, mode === 'show' ? 'showDetail' : 'editDetail');
  const type = dom.rowTypes.find(rowType)?.label ?? (dom.rowTypes.all.length > 1 ? rowType : undefined);
  return type ? dom.translate('addType', { type }) : dom.translate('add');
}

function holderOf(
  { dom, grid, table }: GridParts,
  { mode, rowType }: DetailRequest,
  content: HTMLElement,
): MvGrid {
  const holder = Object.assign(document.createElement(grid.localName as 'mv-grid'), {
    mode: mode === 'show' ? undefined : 'batch',
    server: grid.server ?? grid.closest<HTMLElement>('[data-mv-server]')?.dataset.mvServer,
    columns: table.columnsOf(rowType) as Column<unknown>[],
    rowButtons: mode === 'show' ? undefined : '',
    renderRow: () => content,
  } satisfies Partial<MvGrid>);
  const locale = serverLocaleOf(dom.host);
  if (locale) holder.setAttribute('server-locale', locale);
  holder.append(element('div', { 'data-mv-rows': true }));
  // To the page, the dialog's grid is no grid.
  for (const type of ['mv-before-row-add', 'mv-row-add', 'mv-change']) {
    holder.addEventListener(type, (event) => event.target === holder && event.stopPropagation());
  }
  return holder;
}

/** Without data, the content keeps the values that it is written with. */
function fill(holder: MvGrid, data: unknown, content: HTMLElement): DomRow | undefined {
  holder.rows = data === undefined ? [] : [data];
  holder.flush();
  if (data === undefined) holder.addRow();
  const dom = domCollections.get(holder);
  // Not that a row was added.
  dom?.notices.announce('');
  return dom?.rows.find((row) => row.element === content);
}
