/** What a grid does when the server refuses its batch. */

import { Failure } from '../../../dom/http/failure.ts';
import { noteOn, type Note } from '../../../dom/http/note.ts';
import { say } from '../../../dom/messages/grid-messages.ts';
import { focusFirst } from '../../../dom/tree.ts';
import type { Change } from '../../../store/change.ts';
import { originalData } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { sameIn, type Version } from '../../../store/version.ts';
import { sameData } from '../../../values/path.ts';
import { fieldNamed } from '../../../values/to-data.ts';
import { placeInRow } from '../../rows/editing/error-places.ts';
import { revealRow } from '../../rows/reveal-row.ts';
import { mergeWith } from '../../rows/saving/merge-with.ts';
import { bodyOf } from '../../rows/saving/reply.ts';
import { forgetRows, showMerged } from '../../rows/saving/show-merged.ts';
import type { GridHost } from '../grid-host.ts';
import { titleOf } from '../row-title.ts';
import { endpointOf, saveTargetOf } from '../saving.ts';
import { currentVersion, type Batch } from './batch.ts';

interface RowError {
  part?: 'inserted' | 'updated' | 'deleted';
  sent?: Version;
  /** Within the row. */
  path: string;
  text: string;
}

/** The server names a row by its place in the batch: `updated.2.price`. */
function errorsOf(batch: Batch, { reply }: Failure): RowError[] {
  return reply.errors.map(([path, text]) => {
    const [, name, index, rest = ''] = /^(inserted|updated|deleted)\.(\d+)(?:\.(.*))?$/.exec(path) ?? [];
    const part = name as RowError['part'];
    const sent = part && batch[part][Number(index)];
    return sent ? { part, sent, path: rest, text } : { path, text };
  });
}

/** Brings the rows that someone else has changed or deleted up to date. Throws unless the batch is worth another try. */
export async function catchUp(
  list: GridHost,
  batch: Batch,
  failure: Failure,
  mayAsk: () => boolean,
): Promise<void> {
  const [{ part, sent } = {}] = errorsOf(batch, failure);
  if (!sent || part === 'inserted') throw failure;
  const { row } = sent;
  if (failure.kind === 'gone' && part === 'deleted') {
    forgetRows(list, [row], list.store.keyFields);
    return;
  }
  if (failure.kind !== 'changed' && failure.status !== 428) throw failure;
  const stored = originalData(row);
  const theirs = await endpointOf(list, row)?.read(stored);
  if (theirs === undefined || sameData(theirs, stored) || row.storedIn !== list.store) throw failure;

  if (row.owner) {
    const form = revealRow(list, row);
    if (!form) throw failure;
    const current = () => currentVersion(list, row);
    const conflict = {
      theirs,
      bases: [{ data: stored }],
      cause: failure,
      current,
      mayAsk,
      matters: () => true,
    };
    showMerged(list, await mergeWith(saveTargetOf(list, row), form, conflict));
    return;
  }
  const isAsShown = Object.keys(bodyOf(stored)).every((field) => sameIn(field, stored, theirs));
  // The user must see what would be deleted now.
  const restore: Change[] = isAsShown ? [] : [{ op: 'insert', row, index: 0, position: 0 }];
  list.apply([...restore, { op: 'stored', row, data: theirs }], 'save');
  if (!isAsShown) throw new Failure('changed', failure.status, failure.body);
}

/** Shows each error at its cell or below its row, and says that nothing was saved. Returns the rows that got a note. */
export function showRefusal(
  list: GridHost,
  batch: Batch,
  failure: Failure,
  save: () => unknown,
  takesFocus: boolean,
): RowState[] {
  const { host, notes, notices, store } = list;
  const marks = new Map<RowState, Map<string, string[]>>();
  const below = new Map<RowState, string[]>();
  const general: string[] = [];
  let first: RowState | undefined;
  for (const { path, sent, text } of errorsOf(batch, failure)) {
    const row = sent?.row;
    const label = fieldNamed(list.table.allColumns, path)?.label ?? path;
    const labelled = path ? say(host, 'labelled', { label, value: text }) : text;
    if (!row?.owner) {
      general.push(
        sent ? say(host, 'labelled', { label: titleOf(list, sent.data), value: labelled }) : labelled,
      );
      continue;
    }
    first ??= row;
    const { field, list: owner, state } = placeInRow(list, row, path);
    if (state && field !== undefined) {
      const texts = marks.get(state) ?? new Map<string, string[]>();
      marks.set(state, texts.set(field, [...(texts.get(field) ?? []), text]));
      const error = { message: texts.get(field)?.join(' ') ?? text, isAdvice: true };
      owner.apply([{ op: 'error', row: state, field, error }], 'edit');
    } else below.set(row, [...(below.get(row) ?? []), labelled]);
  }

  const element = revealRow(list, first)?.element;
  for (const [row, texts] of below) {
    const note: Note = { text: texts.join(' ') };
    if (failure.kind === 'gone' && saveTargetOf(list, row).mayAdd) {
      note.text = say(host, 'gone');
      note.offer = ['saveAsNew', () => (forgetRows(list, [row], store.keyFields), save())];
    }
    notes.show(row, note);
  }
  const { offer, text } = noteOn(failure, host, 'updateFailed', save);
  const isAboutRows = failure.reply.errors.length > 0 && failure.kind !== 'changed';
  const texts = isAboutRows ? [say(host, 'updateFailed'), ...general] : [text];
  notices.alert([...texts, ...(marks.size > 0 ? [say(host, 'marked')] : [])].join(' '), offer?.[1]);
  if (takesFocus) focusFirst(element?.querySelectorAll('[aria-invalid=true]') ?? []);
  return [...below.keys()];
}
