import { element } from '../../dom/element.ts';
import { copyOf } from '../../dom/template-content.ts';
import { isSection, type FieldDefinition, type Part } from '../../model/definition.ts';
import { asConnection, inGroup, labelOf, nameOfVariant, variantIn } from '../../model/fields.ts';
import { getPath } from '../../values/path.ts';
import { compileColumns, type CompiledColumn } from '../rows/columns/columns.ts';
import type { RowHost } from '../rows/host.ts';
import { markConditional } from '../rows/models/conditions.ts';
import { hiddenFields, labelled, renderField } from './render-field.ts';
import { renderList } from './render-list.ts';
import { grouped, renderSection, renderTabs, type SectionState } from './render-section.ts';

/** The settings for everything that one form renders. */
export interface RenderContext {
  readonly record: RowHost;
  readonly mode: 'create' | 'edit' | 'readonly';
  /** Whether the page posts the form, so that a value which is only shown needs a hidden input. */
  readonly posts: boolean;
  /** Fields of the record that are only shown. */
  readonly locked: readonly string[];
  readonly sectionState: SectionState;
  /** Elements that are rendered but not in the form yet. Their tags must be loaded too. */
  readonly detached: HTMLElement[];
  /** By a path without indexes, such as `lines.quantity`. */
  templateOf(path: string, use: 'edit' | 'display'): HTMLTemplateElement | undefined;
}

/** The markup of one object: a form's record, or a row of one of its lists. Its controls are named by their paths. */
export class FieldRenderer {
  readonly context: RenderContext;
  /** The columns of the fields that have been rendered. */
  readonly columns: CompiledColumn[] = [];
  /** The paths of the nested objects, outermost first. */
  readonly groups: string[] = [];
  /** Sample data for these fields. In a read-only form, it is the actual data. */
  readonly samples: readonly unknown[];
  /** The path of the list that the object is a row of, followed by a dot. */
  readonly base: string;

  constructor(context: RenderContext, samples: readonly unknown[], base = '') {
    this.context = context;
    this.samples = samples;
    this.base = base;
  }

  /** A layout of 12 columns. `group` is the nested object that the parts belong to. */
  layout(parts: readonly Part[], group?: FieldDefinition): HTMLElement {
    return element('div', { 'data-mv-part': 'fields' }, ...this.#parts(parts, group));
  }

  compile(field: FieldDefinition): CompiledColumn {
    const { record, locked, mode } = this.context;
    const own = field as CompiledColumn;
    const [column = own] = compileColumns(
      [
        {
          ...own,
          type: field.type ?? 'text',
          readonly: mode === 'readonly' || (!this.base && locked.includes(field.field)) || field.readonly,
          edit: this.templateOf(field, 'edit') ?? own.edit,
          display: this.templateOf(field, 'display') ?? own.display,
        },
      ],
      this.samples,
      record,
    );
    this.columns.push(column);
    return column;
  }

  templateOf({ field }: FieldDefinition, use: 'edit' | 'display'): HTMLTemplateElement | undefined {
    return this.context.templateOf((this.base + field).replace(/\.\d+(?=\.|$)|\.$/g, ''), use);
  }

  #parts(parts: readonly Part[], group: FieldDefinition | undefined): HTMLElement[] {
    const layoutOf = (some: readonly Part[]) => this.layout(some, group);
    return parts.flatMap((part, index) => {
      if (!isSection(part)) return this.#field(group ? inGroup(part, group) : part, group, part);
      if (!part.tab) return placed(renderSection(part, layoutOf(part.fields), this.context), part);
      const isTab = (other: Part | undefined) => !!other && isSection(other) && other.tab;
      if (isTab(parts[index - 1])) return [];
      const end = parts.findIndex((other, at) => at > index && !isTab(other));
      const tabs = parts.slice(index, end < 0 ? undefined : end).filter(isSection);
      return renderTabs(tabs, layoutOf, this.context);
    });
  }

  #field(field: FieldDefinition, group: FieldDefinition | undefined, part: Part): HTMLElement[] {
    const { mode, posts } = this.context;
    if (field.type === 'group' || field.type === 'list') {
      const template = this.templateOf(field, mode === 'readonly' ? 'display' : 'edit');
      if (field.type === 'group') this.groups.push(field.field);
      const rendered =
        field.type === 'group' ? this.layout(field.fields ?? [], field) : renderList(field, this);
      const content = template ? copyOf(template) : [rendered];
      const whole = grouped(labelOf(field), field.help, content);
      whole.hidden = !!field.hidden;
      return [placed(whole, part)];
    }
    const column = this.compile(asConnection(field));
    const isKnown = this.samples.some((data) => getPath(data, field.field) !== undefined);
    const isPosted = posts && (column.hidden || column.readonly) && (isKnown || column.hidden);
    const hidden = isPosted || (!!column.formula && mode !== 'readonly');
    const extras = hidden ? hiddenFields(column) : [];
    if (column.hidden || (mode === 'create' && column.readonly && !column.compute && !isKnown)) return extras;
    if (!field.variants) return [placed(renderField(column, this.context.record), part), ...extras];

    const variants = column.readonly ? [variantIn(this.samples[0], field) ?? []].flat() : field.variants;
    const views = variants.map(({ value, fields }) => {
      const view = this.layout(fields, group);
      if (!column.readonly) view.dataset.mvView = String(value);
      return view;
    });
    const options = variants.map((each) => element('option', { value: each.value }, nameOfVariant(each)));
    const select = element('select', { name: field.field, 'data-mv-select': true }, ...options);
    const chooser = column.readonly ? renderField(column, this.context.record) : labelled(column, [select]);
    if (field.cols) chooser.style.setProperty('--mv-cols', String(field.cols));
    const attributes = { 'data-mv-part': 'fields' };
    const whole = element(column.readonly ? 'div' : 'mv-view-list', attributes, chooser, ...views, ...extras);
    return [markConditional(whole, part)];
  }
}

function placed(shown: HTMLElement, part: Part): HTMLElement {
  if (part.class) shown.className = part.class;
  if (part.cols) shown.style.setProperty('--mv-cols', String(part.cols));
  return markConditional(shown, part);
}
