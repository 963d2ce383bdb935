import { holdsValue } from '../../dom/controls/control.ts';
import { load } from '../../dom/lazy/load.ts';
import type { Part } from '../../model/definition.ts';
import { fieldsOf, forRoles, keyFieldsOf, withDefaults } from '../../model/fields.ts';
import { fitTo } from '../../model/fit.ts';
import type { Model } from '../../model/model.ts';
import { tidy } from '../../model/tidy.ts';
import { splitCompanion } from '../../server-adapters/names.ts';
import { writeJson } from '../../values/json.ts';
import { derivedCells } from '../rows/columns/derived-cells.ts';
import { loadTags, type Loaders } from '../rows/columns/load-tags.ts';
import { lookups } from '../rows/columns/lookups.ts';
import type { Hooks } from '../rows/host.ts';
import { Conditions } from '../rows/models/conditions.ts';
import { FieldRenderer, type RenderContext } from './field-renderer.ts';
import { columnsOf } from './own-columns.ts';
import type { RecordController } from './record-controller.ts';
import { Validator } from './validator.ts';

const TAGS: Loaders = {
  'mv-view-list': () => load(() => import('../view-list/view-list.ts'), 'MvViewList'),

  'mv-sortable-list': () => load(() => import('../sortable-list/sortable-list.ts'), 'MvSortableList'),
};

export interface RenderedFields extends Pick<FieldRenderer, 'columns' | 'groups'> {
  root: HTMLElement;
  features: Hooks[];
  /** Defined while some of its tags are loading. The fields must then be rendered again. */
  loading: Promise<unknown> | undefined;
}

/** All that a model gives a form. A page without a model never loads it. */
export class Blueprint {
  readonly #model: Model | undefined;
  readonly #parts: readonly Part[];

  /** A grid's dialog renders `layout`, which has what its columns say. Where there is no model, only the controls validate. */
  constructor(model: Model | undefined, layout = model?.definition.fields ?? []) {
    this.#model = model;
    this.#parts = layout;
  }

  /** Equal for two blueprints that render the same form. A framework may pass a new object on every render. */
  get signature(): string {
    return writeJson(this.#model?.definition ?? null);
  }

  get keyFields(): readonly string[] {
    return keyFieldsOf(this.#model?.definition ?? {});
  }

  /** The field that chooses the record's variant. */
  get typeField(): string | undefined {
    return fieldsOf(this.#parts).find(({ variants }) => variants)?.field;
  }

  /** What the record holds at first. */
  defaults(data: unknown): unknown {
    return withDefaults(this.#parts, data);
  }

  tidy(data: unknown, isUpdate: boolean, stored: unknown): unknown {
    return this.#model ? tidy(this.#model.definition.fields, data, isUpdate, stored) : data;
  }

  validator(record: RecordController, roles: readonly string[], stored: unknown): Validator | undefined {
    return this.#model && new Validator(record, this.#model, roles, stored);
  }

  render(
    record: RecordController,
    roles: readonly string[],
    data: unknown,
    given: Omit<RenderContext, 'record' | 'detached'>,
  ): RenderedFields {
    const parts = fitTo(forRoles(this.#parts, roles), given.mode === 'create' ? [] : [data]);
    const context: RenderContext = { ...given, record, detached: [] };
    const renderer = new FieldRenderer(context, [data]);
    const root = renderer.layout(parts);
    for (const content of [root, ...context.sectionState.waiting.values()]) spellNames(record, content);
    const loads = [root, ...context.detached].flatMap((content) => loadTags(content, TAGS) ?? []);
    const columns = columnsOf(() => renderer.columns);
    return {
      root,
      columns: renderer.columns,
      groups: renderer.groups,
      features: [lookups(record, columns), derivedCells(record, columns), new Conditions(parts)],
      loading: loads.length > 0 ? Promise.all(loads) : undefined,
    };
  }
}

/** Converts the controls' names from paths to the names that the back end expects. */
function spellNames(record: RecordController, content: Element): void {
  for (const control of content.querySelectorAll('[name], [data-mv-field]')) {
    const isTag = control.localName.startsWith('mv-');
    if (!holdsValue(control) && !isTag) continue;
    const written = control.getAttribute('name') ?? control.getAttribute('data-mv-field') ?? '';
    const [prefix, path] = control.matches('[type=hidden][data-mv-generated]')
      ? splitCompanion(record.adapter, written)
      : ['', written];
    control.setAttribute('name', prefix + record.nameOf(path) + (path.endsWith('[]') ? '[]' : ''));
    if (isTag) control.removeAttribute('data-mv-field');
  }
}
