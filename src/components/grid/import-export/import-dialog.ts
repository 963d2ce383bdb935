/** Asks for a file, shows how it is read and what it would change, and imports it. */

import { html, nothing } from 'lit';
import { asFailure } from '../../../dom/http/failure.ts';
import { langOf } from '../../../dom/messages/messages.ts';
import { say } from '../../../dom/messages/screen-messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { adoptStyles } from '../../../dom/styles.ts';
import { labelOf } from '../../../model/fields.ts';
import { normalizePath } from '../../../values/path.ts';
import { FileError } from '../../../workbook/cells.ts';
import { XLSX_TYPE } from '../../../workbook/package-parts.ts';
import { Modal } from '../../dialog/modal.ts';
import { type CompiledColumn, hasField } from '../../rows/columns/columns.ts';
import { revealRow } from '../../rows/reveal-row.ts';
import type { GridHost } from '../grid-host.ts';
import { type FileSettings, ImportFile } from './import-file.ts';
import { PAGE, reviewTable, summaryOf, type View, type Views, viewsOf } from './review-view.ts';
import { applyReview, type Choices, type Review, reviewOf, whyNot } from './review.ts';
import { checkbox, choice, fileSettings, mappingSettings, matchSettings } from './settings-view.ts';
import { styles } from './styles.ts';
import { Task } from './task.ts';

const open = new WeakSet<GridHost>();
const NO_CHOICES: Choices = { deletesMissing: false, overwrites: false, keepsTotals: false };

/** `dropped` is the files that the user has dropped on the grid. */
export function openImport(list: GridHost, dropped?: FileList): void {
  if (!open.has(list)) new ImportDialog(list).show(dropped);
}

class ImportDialog {
  readonly #list: GridHost;
  readonly #modal: Modal;
  readonly #bar = document.createElement('progress');
  #file: ImportFile | undefined;
  #choices = NO_CHOICES;
  #working: AbortController | undefined;
  #result: { review: Review; views: Views } | undefined;
  #error: string | undefined;
  /** The error is not the file's: the server failed, or some code did not load. */
  #canRetry = false;
  #view: View = 'rowsAffected';
  #length = PAGE;
  /** The choices that the file has called for. They stay while the review is made again. */
  readonly #offered = new Set<keyof Choices>();
  #matchBy: Review['matchBy'] = [];
  #showsColumns = false;

  constructor(list: GridHost) {
    this.#list = list;
    this.#modal = new Modal(list.host, {
      heading: () => say(list.host, 'import'),
      content: () => this.#content(),
      submitLabel: 'import',
      submit: () => this.#submit(),
      closed: () => {
        this.#working?.abort();
        open.delete(list);
      },
    });
    this.#modal.form.dataset.mvImport = '';
  }

  show(dropped: FileList | undefined): void {
    open.add(this.#list);
    adoptStyles(this.#list.host, styles);
    this.#modal.show();
    const input = this.#modal.form.querySelector('input');
    if (!input || !dropped) return;
    input.files = dropped;
    this.#take(dropped[0]);
  }

  #take(file: File | undefined): void {
    this.#file = file && new ImportFile(file, columnsOf(this.#list));
    this.#choices = NO_CHOICES;
    this.#offered.clear();
    void this.#read();
  }

  readonly #change = <Name extends keyof FileSettings>(name: Name, value: FileSettings[Name]): void => {
    this.#file?.change(name, value);
    if (name !== 'decimalMark' && name !== 'dateOrder') {
      this.#choices = { ...this.#choices, matchBy: undefined, deletesMissing: false };
    }
    void this.#read();
  };

  #choose(choices: Partial<Choices>): void {
    this.#choices = { ...this.#choices, ...choices };
    if ('deletesMissing' in choices) this.#modal.draw();
    else void this.#read();
  }

  async #read(): Promise<void> {
    const [list, file] = [this.#list, this.#file];
    this.#working?.abort();
    const working = (this.#working = file && new AbortController());
    this.#result = this.#error = undefined;
    this.#canRetry = false;
    this.#bar.removeAttribute('value');
    this.#modal.draw();
    if (!working) return;
    const task = new Task(working.signal, (done) => (this.#bar.value = done));
    let outcome: Review | string | undefined;
    try {
      await file.read(task);
      if (!file.question) outcome = await reviewOf(list, file, this.#choices, task);
    } catch (error) {
      if (working.signal.aborted) return;
      const { fault } = error instanceof FileError ? error : {};
      outcome = fault
        ? tell(list.host, fault.error, fault.values)
        : asFailure(error).describe(list.host, 'rowsFailed');
      this.#canRetry = !fault;
      this.#showsColumns ||= fault?.error === 'noHeader' || fault?.error === 'columnTwice';
    }
    if (working.signal.aborted) return;
    this.#working = undefined;
    if (typeof outcome === 'object') this.#accept(file, outcome);
    else this.#error = outcome;
    this.#modal.draw();
  }

  #accept(file: ImportFile, review: Review): void {
    const views = viewsOf(review);
    const { rowsFlagged, rowsMissing } = views;
    this.#result = { review, views };
    this.#matchBy = review.matchBy;
    this.#length = PAGE;
    if (views[this.#view].length === 0) this.#view = 'rowsAffected';
    const isOverruled = rowsFlagged.some(
      ({ clashes, flag, status }) =>
        flag === 'gone' || clashes?.length || (flag === 'stale' && status === 'missing'),
    );
    if (isOverruled) this.#offered.add('overwrites');
    if (file.body?.some(({ isTotal }) => isTotal)) this.#offered.add('keepsTotals');
    this.#offered[rowsMissing.some(({ flag }) => flag !== 'locked') ? 'add' : 'delete']('deletesMissing');
  }

  #submit(): void {
    const list = this.#list;
    const review = this.#result?.review;
    if (!review || whyNot(list, review, this.#choices)) return;
    // The rows were loaded again behind the dialog.
    if (review.version !== list.store.version) return void this.#read();
    this.#modal.close();
    applyReview(list, review, this.#choices);
    const [first] = list.store.touched;
    if (review.plan.changes.length > 0) revealRow(list, first)?.element.scrollIntoView({ block: 'nearest' });
  }

  #content(): unknown {
    const [list, file, result] = [this.#list, this.#file, this.#result];
    const { host } = list;
    const onFile = ({ target }: { target: HTMLInputElement }) => this.#take(target.files?.[0]);
    const rows = result?.views[this.#view] ?? [];
    const more = () => {
      this.#length += PAGE;
      this.#modal.draw();
    };
    return html`<label>
        ${tell(host, 'chooseFile')}
        <input
          type="file"
          accept=".xlsx,.xlsm,.xls,.csv,.tsv,.txt,text/csv,${XLSX_TYPE}"
          required
          @change=${onFile}
        />
      </label>
      ${file ? [fileSettings(list, file, this.#change), this.#columnSettings(file), this.#options()] : nothing}
      <div data-mv-part="preview">
        <div role="status">${this.#status()}</div>
        ${file && result ? reviewTable(list, file, result.review, rows.slice(0, this.#length)) : nothing}
      </div>
      ${rows.length > this.#length ? html`<button type="button" data-mv-part="more" @click=${more}>${say(host, 'showMore')}</button>` : nothing}`;
  }

  #status(): unknown {
    const [list, file, result] = [this.#list, this.#file, this.#result];
    const { host } = list;
    if (this.#working) return html`<label data-mv-part="bulk">${this.#bar} ${say(host, 'loading')}</label>`;
    const error = this.#error ?? (result && whyNot(list, result.review, this.#choices));
    const retry = html`<button type="button" data-mv-part="retry" @click=${() => this.#read()}>
      ${say(host, 'retry')}
    </button>`;
    if (error) return html`<p data-mv-part="alert">${error} ${this.#canRetry ? retry : nothing}</p>`;
    if (!file?.question) {
      return file && result
        ? html`<p>${summaryOf(list, file, result.review, result.views, this.#choices)}</p>`
        : nothing;
    }
    const text = file.ambiguous[file.question === 'decimalMark' ? 'number' : 'date'] ?? '';
    return html`<p data-mv-part="question">${tell(host, `${file.question}Question`, { text })}</p>`;
  }

  #columnSettings(file: ImportFile): unknown {
    const list = this.#list;
    if (file.headers.length === 0) return nothing;
    const onToggle = ({ target }: { target: HTMLDetailsElement }) => (this.#showsColumns = target.open);
    const matchBy = this.#choices.matchBy ?? this.#matchBy;
    return html`<details .open=${this.#showsColumns} @toggle=${onToggle}>
        <summary>${say(list.host, 'columns')}</summary>
        ${mappingSettings(list, file, this.#change)}
      </details>
      ${file.body ? matchSettings(list, file, matchBy, (by) => this.#choose({ matchBy: by })) : nothing}`;
  }

  #options(): unknown {
    const { host } = this.#list;
    const views = this.#result?.views;
    const box = (name: 'deletesMissing' | 'overwrites' | 'keepsTotals') =>
      this.#offered.has(name)
        ? checkbox(name, tell(host, name), this.#choices[name], (isChecked) =>
            this.#choose({ [name]: isChecked }),
          )
        : nothing;
    const options = Object.entries(views ?? {})
      .filter(([name, rows]) => rows.length > 0 || name === 'rowsAffected')
      .map(
        ([name, { length }]) =>
          [name as View, `${tell(host, name)} (${length.toLocaleString(langOf(host))})`] as const,
      );
    const show = (view: View) => {
      [this.#view, this.#length] = [view, PAGE];
      this.#modal.draw();
    };
    return html`<div data-mv-part="choices">
      ${views ? choice('view', tell(host, 'viewSetting'), options, this.#view, show) : nothing}
      ${box('deletesMissing')}${box('overwrites')}${box('keepsTotals')}
    </div>`;
  }
}

/** The table's columns. A file may also have a key that the table does not show. */
function columnsOf({ store, table }: GridHost): CompiledColumn[] {
  const isKey = ({ field }: CompiledColumn) => store.keyFields.includes(normalizePath(field));
  const byField = Map.groupBy(table.allColumns.filter(hasField), ({ field }) => field);
  const shown = [...byField.values()]
    .flatMap((own) => own.find(({ readonly }) => !readonly) ?? own[0] ?? [])
    .filter((column) => !column.hidden && !column.detailOnly)
    .map((column) => (column.type === 'file' ? { ...column, readonly: true } : column));
  const keys = store.keyFields.filter(
    (field) => !shown.some((column) => isKey(column) && normalizePath(column.field) === field),
  );
  return [
    ...shown,
    ...keys.map((field) => ({ field, label: labelOf({ field }), type: 'text', readonly: true })),
  ];
}
