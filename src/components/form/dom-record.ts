import { Row } from '../../store/row.ts';
import { joinPath } from '../../model/fields.ts';
import { joinName, relativeName, type RowField } from '../../server-adapters/names.ts';
import { findValue, splitPath } from '../../values/path.ts';
import { chooseAdapter } from '../rows/choose-adapter.ts';
import { DomCollection } from '../rows/list-controller.ts';
import { DomRow } from '../rows/rendered-row.ts';
import { domRows } from '../rows/registry.ts';
import { isFrameworkField } from '../../dom/http/csrf.ts';
import type { Requester } from '../../dom/http/request.ts';
import { loadValues } from '../rows/templates/create-row.ts';

/** A collection of one row, whose fields keep the names that they have. So all that works in a row works in a form. */
export class DomRecord extends DomCollection {
  /** In a detail dialog it is the grid, whose listeners add the headers. */
  requester: Requester = this;

  row: DomRow | undefined;
  /** The nested objects, innermost first. Django spells the step into one like any other part of a name. */
  #groups: (readonly [path: string, name: string])[] = [];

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
    return splitPath(path).reduce((name, step) => joinName(this.adapter, name, step), this.settings.name);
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
  adopt(element: HTMLElement, isCopy: boolean, groups: readonly string[] = []): DomRow {
    if (this.row) domRows.delete(this.row.element);
    this.#groups = groups.toReversed().map((path) => [path, this.nameOf(path)]);
    const row = (this.row = new DomRow(this, element, new Row(), isCopy));
    this.collection.load([row.row], [row.row]);
    row.scan();
    return row;
  }

  /** Shows `data` as what is stored, in all but the `done` fields. Where `isWhole`, a value that it lacks is blank. */
  fill(data: unknown, isWhole: boolean, done?: ReadonlySet<string>): void {
    const { row } = this;
    if (!row) return;
    row.row.source = data;
    if (data !== undefined) loadValues(row, (path) => findValue(data, path), isWhole, done);
    row.read();
    this.collection.track(row.row);
    this.notify((feature) => feature.rowScanned?.(row));
    this.notify((feature) => feature.loaded?.());
    this.render();
  }

  override render(): void {
    for (const list of this.row?.parts.nested.keys() ?? []) {
      const { name = '' } = list.host;
      if (list.post.name !== name) list.postAs(name, name, 'all');
    }
    this.notify((feature) => feature.rendered?.());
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
