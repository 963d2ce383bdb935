import type { Part } from '../../model/definition.ts';
import { forRoles, keyFieldsOf, withDefaults } from '../../model/fields.ts';
import type { Model } from '../../model/model.ts';
import { tidy } from '../../model/tidy.ts';
import { splitCompanion } from '../../server-adapters/names.ts';
import { writeJson } from '../../values/json.ts';
import type { Feature } from '../rows/feature.ts';
import { holdsValue } from '../../dom/controls/control.ts';
import { Connections } from '../rows/columns/connections.ts';
import { DerivedCells } from '../rows/columns/derived-cells.ts';
import { type Loaders, loadTags } from '../rows/columns/load-tags.ts';
import { Conditions } from './conditions.ts';
import type { DomRecord } from './dom-record.ts';
import { Drawing, type DrawContext } from './drawing.ts';
import { Judge } from './judge.ts';
import { columnsOf } from './own-columns.ts';

const TAGS: Loaders = {
  'mv-view-list': async () => (await import('../view-list/view-list.ts')).MvViewList,
  'mv-grid': async () => (await import('../grid/grid.ts')).MvGrid,
  'mv-sortable-list': async () => (await import('../sortable-list/sortable-list.ts')).MvSortableList,
};

export interface Drawn extends Pick<Drawing, 'columns' | 'groups'> {
  root: HTMLElement;
  features: Feature[];
  /** While some of its tags are not defined. It must then be drawn again. */
  loading: Promise<unknown> | undefined;
}

/** All that a model gives a form. A page without a model never loads it. */
export class Blueprint {
  readonly #model: Model | undefined;
  readonly #parts: readonly Part[];

  /** A grid's dialog draws `layout`, which has what its columns say. Where there is no model, only the controls validate. */
  constructor(model: Model | undefined, layout = model?.definition.fields ?? []) {
    this.#model = model;
    this.#parts = layout;
  }

  /** The same for two that draw the same form. A framework may pass a new object on every render. */
  get signature(): string {
    return writeJson(this.#model?.definition ?? null);
  }

  get keyFields(): readonly string[] {
    return keyFieldsOf(this.#model?.definition ?? {});
  }

  /** What the record holds at first. */
  defaults(data: unknown): unknown {
    return withDefaults(this.#parts, data);
  }

  tidy(data: unknown, isUpdate: boolean): unknown {
    return this.#model ? tidy(this.#model.definition.fields, data, isUpdate) : data;
  }

  judge(dom: DomRecord, roles: readonly string[]): Judge | undefined {
    return this.#model && new Judge(dom, this.#model, roles);
  }

  draw(
    dom: DomRecord,
    roles: readonly string[],
    data: unknown,
    given: Omit<DrawContext, 'dom' | 'detached'>,
  ): Drawn {
    const parts = forRoles(this.#parts, roles);
    const context: DrawContext = { ...given, dom, detached: [] };
    const drawing = new Drawing(context, [data]);
    const root = drawing.layout(parts);
    for (const content of [root, ...context.folds.waiting.values()]) spellNames(dom, content);
    const loads = [root, ...context.detached].flatMap((content) => loadTags(content, TAGS) ?? []);
    const columns = columnsOf(() => drawing.columns);
    return {
      root,
      columns: drawing.columns,
      groups: drawing.groups,
      features: [new Connections(dom, columns), new DerivedCells(columns), new Conditions(parts)],
      loading: loads.length > 0 ? Promise.all(loads) : undefined,
    };
  }
}

/** From paths to the names that the back end expects. */
function spellNames(dom: DomRecord, content: Element): void {
  for (const control of content.querySelectorAll('[name], [data-mv-field]')) {
    const isTag = control.localName.startsWith('mv-');
    if (!holdsValue(control) && !isTag) continue;
    const written = control.getAttribute('name') ?? control.getAttribute('data-mv-field') ?? '';
    const [prefix, path] = control.matches('[type=hidden][data-mv-generated]')
      ? splitCompanion(dom.adapter, written)
      : ['', written];
    control.setAttribute('name', prefix + dom.nameOf(path) + (path.endsWith('[]') ? '[]' : ''));
    if (isTag) control.removeAttribute('data-mv-field');
  }
}
