import { setAttribute, someOf, words } from '../../../dom/attributes.ts';
import { contentOf } from '../../../dom/markup.ts';
import type { Report } from '../../../dom/report.ts';
import { contentOfTemplate } from '../../../dom/template-content.ts';
import { byId } from '../../../dom/tree.ts';
import { splitCompanion } from '../../../server-adapters/names.ts';
import { dataOf } from '../../../store/data.ts';
import type { RowState } from '../../../store/row-state.ts';
import { toText } from '../../../values/field-value.ts';
import { getPath, normalizePath } from '../../../values/path.ts';
import type { RowHost, RowTypes } from '../host.ts';
import type { RenderedRow } from '../rendered-row.ts';
import { ROW_TYPE, type RowType } from '../row-type.ts';
import { OPERATIONS } from '../settings.ts';
import { INPUT_TAGS, EXTRA, LISTS } from '../markup.ts';

const EDITORS = `:is(input, select, textarea, [name], ${INPUT_TAGS})`;

export class TemplateTypes implements RowTypes {
  all: readonly RowType[] = [];

  fields: readonly string[] = [];

  templates: readonly HTMLTemplateElement[] = [];

  readonly #list: RowHost;
  #hiddenDefaults = new Map<RowType, Map<string, string>>();

  constructor(list: RowHost) {
    this.#list = list;
  }

  get roots(): HTMLElement[] {
    return this.all.map(({ root }) => root);
  }

  get canCreate(): boolean {
    return this.all.length > 0 || !!this.#list.host.renderRow;
  }

  refresh(): void {
    const list = this.#list;
    const [isBatch, isImmediate] = [list.mode === 'batch', list.mode === 'immediate'];
    const templates = (this.templates = [...templatesOf(list.host), ...this.#borrowed()]);
    const written = (...uses: Use[]) =>
      templates.flatMap((template) =>
        uses.includes(useOf(template, isImmediate)) ? fromTemplate(template, list.report) : [],
      );
    const generated = list.hooks.flatMap((hooks) => hooks.rowTypes?.() ?? []);
    const displays = isBatch ? [] : written('display');
    const editors = isBatch || isImmediate || displays.length === 0 ? written('edit') : [];
    const own = [...editors, ...displays];
    const isWritten = ({ name }: RowType) => own.some((type) => type.name === name || name === undefined);
    const all = [...own, ...generated.filter((type) => !isWritten(type))];
    this.all = isImmediate ? paired(all, editors, displays, generated) : all;

    const fields = new Set<string>();
    this.#hiddenDefaults = new Map(this.all.map((type) => [type, this.#hiddenValuesIn(type.root, fields)]));
    this.fields = [...fields];
  }

  hiddenDefault(field: string): string | undefined {
    for (const defaults of this.#hiddenDefaults.values()) if (defaults.has(field)) return defaults.get(field);
    return undefined;
  }

  find(choice: string | number | undefined): RowType | undefined {
    const { all } = this;
    if (choice === undefined) return all[0];
    const { typeField = '' } = this.#list.settings;
    return (
      all.find(({ name }) => name === String(choice)) ??
      all.find((type) => typeField && this.#hiddenDefaults.get(type)?.get(typeField) === choice) ??
      (/^\d+$/.test(String(choice)) ? all[Number(choice)] : undefined) ??
      all.find(({ name }) => name === undefined)
    );
  }

  require(choice: string | number | undefined): RowType | undefined {
    const type = this.find(choice);
    if (!type && this.all.length > 0) {
      const names = this.all.map(({ name }) => name).join(', ');
      this.#list.report(
        `There is no row type "${String(choice)}". Use one of ${names}, or add a template with that ${ROW_TYPE}.`,
      );
    }
    return type;
  }

  choiceFor(data: unknown): string | number | undefined {
    const { host, settings } = this.#list;
    if (data === undefined) return undefined;
    return (
      host.selectRowType?.(data) ??
      (toText(settings.typeField && getPath(data, settings.typeField)) || undefined)
    );
  }

  typeOf(state: RowState | undefined): RowType | undefined {
    return this.find(state?.type ?? this.choiceFor(state?.source));
  }

  identify(row: RenderedRow): void {
    const { host, settings } = this.#list;
    const { element, state } = row;
    const posted = settings.typeField && toText(state.value(settings.typeField));
    const selected = () => host.selectRowType?.(dataOf(state));
    const choice = element.getAttribute(ROW_TYPE) || posted || selected();
    this.assign(row, choice === undefined && this.all.length > 1 ? undefined : this.require(choice), choice);
  }

  assign(row: RenderedRow, type: RowType | undefined, choice: string | number | undefined): void {
    const { report, settings } = this.#list;
    const { element, state } = row;
    state.type = type?.name ?? (typeof choice === 'string' ? choice : undefined);
    const own = someOf('data-mv-operations', element.getAttribute('data-mv-operations'), OPERATIONS, report);
    row.operations = own ?? type?.operations;
    if (state.type === undefined) return;

    setAttribute(element, ROW_TYPE, state.type);
    const { typeField } = settings;
    const field = typeField === undefined ? undefined : row.fields.get(typeField);
    if (typeField === undefined || field?.initial || row.madeFrom?.isDisplayOnly) return;
    if (field) field.load(state.type);
    else row.addHidden([[typeField, state.type]]);
    state.original.set(typeField, state.type);
  }

  #borrowed(): HTMLTemplateElement[] {
    const { host, outermost, report } = this.#list;
    return words(host.templates).flatMap((id) => {
      const lender = byId(outermost.host, id);
      if (!lender) {
        report(`templates names "${id}", but no element has that id. Give a <template> or a list that id.`);
      }
      return lender instanceof HTMLTemplateElement ? [lender] : lender ? templatesOf(lender) : [];
    });
  }

  #hiddenValuesIn(root: HTMLElement, fields: Set<string>): Map<string, string> {
    const list = this.#list;
    const values = new Map<string, string>();
    const selector = `:is(input, select, textarea, ${INPUT_TAGS}):is([name], [data-mv-field])`;
    for (const control of root.matches(selector) ? [root] : root.querySelectorAll(selector)) {
      if (root.contains(control.closest(LISTS))) continue;
      const [, name] = splitCompanion(
        list.adapter,
        control.getAttribute('name') ?? control.getAttribute('data-mv-field') ?? '',
      );
      const field = normalizePath(list.locate(name)?.field ?? list.relativeInTemplate(name));
      fields.add(field);
      if (control.matches('[type=hidden]')) values.set(field, control.getAttribute('value') ?? '');
    }
    return values;
  }
}

type Use = 'edit' | 'display' | 'detail';

function useOf(template: HTMLTemplateElement, isImmediate: boolean): Use {
  if (template.hasAttribute('data-mv-detail')) return 'detail';
  const edits = () =>
    [template.content, template].some((root) => root.querySelector(`${EDITORS}:not([type=hidden])`));
  return template.hasAttribute('data-mv-display') || (isImmediate && !edits()) ? 'display' : 'edit';
}

/** Returns one type for each name, with an edit layout and a display layout. The columns supply any that has no template. */
function paired(all: RowType[], editors: RowType[], displays: RowType[], generated: RowType[]): RowType[] {
  return [...new Set(all.map(({ name }) => name))].flatMap((name) => {
    const among = (types: RowType[]) =>
      types.find((type) => type.name === name) ?? types.find((type) => type.name === undefined);
    const found = [editors, displays, generated].map(among);
    const [editor, display, own] = found;
    const shared = {
      name,
      label: found.find((type) => type?.label)?.label,
      operations: found.find((type) => type?.operations)?.operations,
    };
    const [edits, shows] = [editor ?? own ?? display, display ?? own?.display];
    return edits ? { ...edits, ...shared, display: shows && { ...shows, ...shared } } : [];
  });
}

/** A template deeper in the markup is ignored, unless it is marked as a row type. */
function templatesOf(host: Element): HTMLTemplateElement[] {
  const selector = `:is(table, tbody, ul, ol) > template, template:is([${ROW_TYPE}], [data-mv-detail])`;
  return [...host.getElementsByTagName('template')].filter(
    (template) =>
      template.closest(`${LISTS}, mv-autocomplete, [${EXTRA}], [data-mv-expand]`) === host &&
      (template.matches(selector) || [template.parentNode, template.parentNode?.parentNode].includes(host)),
  );
}

function fromTemplate(template: HTMLTemplateElement, report: Report): RowType[] {
  const children = [...contentOfTemplate(template).children];
  const [root, ...others] = children.filter((child) => !child.matches('input[type=hidden], script, style'));
  if (!(root instanceof HTMLElement) || others.length > 0) {
    report(
      'A row template needs exactly one root element. Wrap its content in an <li>, <tr>, <tbody> or <div>.',
    );
  }
  if (!(root instanceof HTMLElement)) return [];
  contentOf(root).append(...children.filter((child) => child.matches('input[type=hidden]')));
  return [
    {
      root,
      name: template.getAttribute(ROW_TYPE) ?? undefined,
      label: template.getAttribute('data-mv-label') ?? undefined,
      operations: someOf(
        'data-mv-operations',
        template.getAttribute('data-mv-operations'),
        OPERATIONS,
        report,
      ),
    },
  ];
}
