import { isFrameworkField } from '../../dom/http/csrf.ts';
import type { Requester } from '../../dom/http/request.ts';
import { joinPath } from '../../model/fields.ts';
import { joinName, relativeName, type RowField } from '../../server-adapters/names.ts';
import { RowState } from '../../store/row-state.ts';
import { findValue, isPunctuated, splitPath } from '../../values/path.ts';
import { chooseAdapter } from '../rows/choose-adapter.ts';
import { ListController } from '../rows/list-controller.ts';
import { absorb } from '../rows/read-controls.ts';
import { renderedRows } from '../rows/registry.ts';
import { RenderedRow } from '../rows/rendered-row.ts';
import { loadValues } from '../rows/templates/create-row.ts';

/** A list of one row, whose fields keep their names. So everything that works in a row works in a form. */
export class RecordController extends ListController {
  /** In a detail dialog it is the grid, whose listeners add the headers. */
  requester: Requester = this;

  row: RenderedRow | undefined;
  /** The nested objects, innermost first. Django spells the step into one like any other part of a name. */
  #groups: (readonly [path: string, name: string])[] = [];

  override get rows(): readonly RenderedRow[] {
    return this.row ? [this.row] : [];
  }

  override get shown(): readonly RenderedRow[] {
    return this.rows;
  }

  override get ownsFields(): boolean {
    return true;
  }

  /** Returns whether the form can work. */
  configure(): boolean {
    this.checkSettings();
    const adapter = chooseAdapter(this);
    if (adapter) [this.adapter, this.container] = [adapter, this.host];
    return !!adapter;
  }

  /** The name under which the value at `path` is posted. */
  nameOf(path: string): string {
    return (isPunctuated(path) ? [path] : splitPath(path)).reduce(
      (name, step) => joinName(this.adapter, name, step),
      this.settings.name,
    );
  }

  override locate(name: string): RowField | undefined {
    const { adapter, settings } = this;
    for (const [path, start] of [...this.#groups, ['', settings.name] as const]) {
      const rest = start && name.startsWith(start) && relativeName(adapter, name.slice(start.length));
      if (rest) return { index: '', field: joinPath(path, rest) };
    }
    const isForeign = !!settings.name || !name || isFrameworkField(adapter, name);
    return isForeign ? undefined : { index: '', field: this.relativeInTemplate(name) };
  }

  /** Makes `element` the record. Only in a copy of a template does `data-mv-field` name a control. */
  adopt(element: HTMLElement, isCopy: boolean, groups: readonly string[] = []): RenderedRow {
    if (this.row) renderedRows.delete(this.row.element);
    this.#groups = groups.toReversed().map((path) => [path, this.nameOf(path)]);
    const row = (this.row = new RenderedRow(this, element, new RowState(), isCopy));
    this.store.loadRows([row.state], [row.state]);
    row.scan();
    return row;
  }

  /** Shows `data` as what is stored, in all but the `done` fields. Where `isWhole`, a value that it lacks is blank. */
  fill(data: unknown, isWhole: boolean, done?: ReadonlySet<string>): void {
    const { row } = this;
    if (!row) return;
    row.state.source = data;
    if (data !== undefined) loadValues(row, (path) => findValue(data, path), isWhole, done);
    if (!done) for (const values of [row.state.edits, row.state.errors]) values.clear();
    absorb(row);
    this.store.track(row.state);
    this.notify((hooks) => hooks.bindRow?.(row));
    this.notify((hooks) => hooks.loaded?.());
    this.render();
  }

  override render(): void {
    for (const nested of this.row?.parts.nested.keys() ?? []) {
      const { name = '' } = nested.host;
      if (nested.postName !== name) nested.postAs(name, name, 'all');
    }
    this.notify((hooks) => hooks.rendered?.());
  }

  override place(): void {
    // The row stays where it is.
  }

  override nestIn(): void {
    this.report(
      'It cannot be in a row of a list, nor in another mv-form. Use a group or a list in the model.',
    );
  }

  override postAs(): void {
    // Its fields keep their names, even there.
  }
}
