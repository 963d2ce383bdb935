import { setAttribute, someOf, words } from '../../../dom/attributes.ts';
import { contentOf } from '../../../dom/markup.ts';
import type { Report } from '../../../dom/report.ts';
import { contentOfTemplate } from '../../../dom/template-content.ts';
import { byId } from '../../../dom/tree.ts';
import { splitCompanion } from '../../../server-adapters/names.ts';
import { DataReader } from '../../../store/data.ts';
import { toText } from '../../../values/field-value.ts';
import { getPath, normalizePath } from '../../../values/path.ts';
import type { DomCollection } from '../list-controller.ts';
import type { DomRow } from '../rendered-row.ts';
import { OPERATIONS, type Operation } from '../settings.ts';

export const ROW_TYPE = 'data-mv-row-type';
const COLLECTIONS = 'mv-grid, mv-sortable-list';
const INPUT_TAGS = 'mv-text-box, mv-date-input, mv-select, mv-autocomplete, mv-view-list';
const EDITORS = `:is(input, select, textarea, [name], ${INPUT_TAGS})`;

export interface RowType {
  name: string | undefined;
  label: string | undefined;
  operations: readonly Operation[] | undefined;
  /** What each row of the type is a copy of. */
  root: HTMLElement;
  /** The root was made from columns, and not written by the author. */
  generated?: boolean;
  /** A row of this type keeps nothing of its data, so its nodes can show another row's. */
  isReusable?: boolean;
  /** Where rows are saved one by one: how a row looks while it is not being edited. */
  display?: RowType;
}

/** The row types of one collection: its own templates, those that it borrows, and those made from columns. */
export class RowTypes {
  all: readonly RowType[] = [];
  /** The fields of all the row types. */
  fields: readonly string[] = [];

  templates: readonly HTMLTemplateElement[] = [];

  readonly #dom: DomCollection;
  #hiddenDefaults = new Map<RowType, Map<string, string>>();

  constructor(dom: DomCollection) {
    this.#dom = dom;
  }

  get roots(): HTMLElement[] {
    return this.all.map(({ root }) => root);
  }

  get canCreate(): boolean {
    return this.all.length > 0 || !!this.#dom.host.renderRow;
  }

  refresh(): void {
    const dom = this.#dom;
    const { editable, savesRows } = dom.host;
    const templates = (this.templates = [...templatesOf(dom.host), ...this.#borrowed()]);
    const written = (...uses: Use[]) =>
      templates.flatMap((template) =>
        uses.includes(useOf(template, savesRows)) ? fromTemplate(template, dom.report) : [],
      );
    const generated = dom.features.flatMap((feature) => feature.rowTypes?.() ?? []);
    const displays = editable ? [] : written('display');
    const editors = editable || savesRows || displays.length === 0 ? written('edit') : [];
    const own = [...editors, ...displays];
    const isWritten = ({ name }: RowType) => own.some((type) => type.name === name || name === undefined);
    const all = [...own, ...generated.filter((type) => !isWritten(type))];
    this.all = savesRows ? paired(all, editors, displays, generated) : all;

    const fields = new Set<string>();
    this.#hiddenDefaults = new Map(this.all.map((type) => [type, this.#hiddenValuesIn(type.root, fields)]));
    this.fields = [...fields];
  }

  /** The value that a template's hidden input gives to `field`. */
  hiddenDefault(field: string): string | undefined {
    for (const defaults of this.#hiddenDefaults.values()) if (defaults.has(field)) return defaults.get(field);
    return undefined;
  }

  /** A type by name, by the value that it posts, or by position. With no choice made, the first. */
  find(choice: string | number | undefined): RowType | undefined {
    const { all } = this;
    if (choice === undefined) return all[0];
    const { typeField = '' } = this.#dom.settings;
    return (
      all.find(({ name }) => name === String(choice)) ??
      all.find((type) => typeField && this.#hiddenDefaults.get(type)?.get(typeField) === choice) ??
      (/^\d+$/.test(String(choice)) ? all[Number(choice)] : undefined) ??
      all.find(({ name }) => name === undefined)
    );
  }

  /** Like `find`, but reports a type that does not exist. */
  require(choice: string | number | undefined): RowType | undefined {
    const type = this.find(choice);
    if (!type && this.all.length > 0) {
      const names = this.all.map(({ name }) => name).join(', ');
      this.#dom.report(
        `There is no row type "${String(choice)}". Use one of ${names}, or add a template with that ${ROW_TYPE}.`,
      );
    }
    return type;
  }

  /** The type that `data` asks for, through the selector function or its type field. */
  choiceFor(data: unknown): string | number | undefined {
    const { host, settings } = this.#dom;
    if (data === undefined) return undefined;
    return (
      host.selectRowType?.(data) ??
      (toText(settings.typeField && getPath(data, settings.typeField)) || undefined)
    );
  }

  /** The type that a row of that data gets. */
  typeOf(data: unknown): RowType | undefined {
    return this.find(this.choiceFor(data));
  }

  /** Settles the type of a rendered row. */
  identify(domRow: DomRow): void {
    const { collection, host, settings } = this.#dom;
    const { element, row } = domRow;
    const posted = settings.typeField && toText(row.values.get(settings.typeField));
    const selected = () => host.selectRowType?.(new DataReader(collection).current(row));
    const choice = element.getAttribute(ROW_TYPE) || posted || selected();
    this.assign(
      domRow,
      choice === undefined && this.all.length > 1 ? undefined : this.require(choice),
      choice,
    );
  }

  /** Records a row's type, and makes sure that the row posts it. */
  assign(domRow: DomRow, type: RowType | undefined, choice: string | number | undefined): void {
    const { report, settings } = this.#dom;
    const { element, row } = domRow;
    row.type = type?.name ?? (typeof choice === 'string' ? choice : undefined);
    const own = someOf('data-mv-operations', element.getAttribute('data-mv-operations'), OPERATIONS, report);
    domRow.operations = own ?? type?.operations;
    if (row.type === undefined) return;

    setAttribute(element, ROW_TYPE, row.type);
    const { typeField } = settings;
    const field = typeField === undefined ? undefined : domRow.fields.get(typeField);
    if (typeField === undefined || field?.initial) return;
    if (field) field.load(row.type);
    else domRow.addHidden([[typeField, row.type]]);
    row.addField(typeField, row.type);
  }

  #borrowed(): HTMLTemplateElement[] {
    const { host, outermost, report } = this.#dom;
    return words(host.templates).flatMap((id) => {
      const lender = byId(outermost.host, id);
      if (!lender) {
        report(
          `templates names "${id}", but no element has that id. Give a <template> or a collection that id.`,
        );
      }
      return lender instanceof HTMLTemplateElement ? [lender] : lender ? templatesOf(lender) : [];
    });
  }

  #hiddenValuesIn(root: HTMLElement, fields: Set<string>): Map<string, string> {
    const dom = this.#dom;
    const values = new Map<string, string>();
    const selector = `:is(input, select, textarea, ${INPUT_TAGS}):is([name], [data-mv-field])`;
    for (const control of root.matches(selector) ? [root] : root.querySelectorAll(selector)) {
      if (root.contains(control.closest(COLLECTIONS))) continue;
      const [, name] = splitCompanion(
        dom.adapter,
        control.getAttribute('name') ?? control.getAttribute('data-mv-field') ?? '',
      );
      const field = normalizePath(dom.locate(name)?.field ?? dom.relativeInTemplate(name));
      fields.add(field);
      if (control.matches('[type=hidden]')) values.set(field, control.getAttribute('value') ?? '');
    }
    return values;
  }
}

type Use = 'edit' | 'display' | 'detail';

function useOf(template: HTMLTemplateElement, savesRows: boolean): Use {
  if (template.hasAttribute('data-mv-detail')) return 'detail';
  const edits = () =>
    [template.content, template].some((root) => root.querySelector(`${EDITORS}:not([type=hidden])`));
  return template.hasAttribute('data-mv-display') || (savesRows && !edits()) ? 'display' : 'edit';
}

/** One type for each name, with a layout that edits and one that displays. The columns supply what the author has not. */
function paired(all: RowType[], editors: RowType[], displays: RowType[], generated: RowType[]): RowType[] {
  return [...new Set(all.map(({ name }) => name))].flatMap((name) => {
    const among = (types: RowType[]) =>
      types.find((type) => type.name === name) ?? types.find((type) => type.name === undefined);
    const found = [editors, displays, generated].map(among);
    const [editor, display, drawn] = found;
    const shared = {
      name,
      label: found.find((type) => type?.label)?.label,
      operations: found.find((type) => type?.operations)?.operations,
    };
    const [edits, shows] = [editor ?? drawn ?? display, display ?? drawn?.display];
    return edits ? { ...edits, ...shared, display: shows && { ...shows, ...shared } } : [];
  });
}

/** A template deeper in the markup is somebody else's, unless it says that it is a row type. */
function templatesOf(host: Element): HTMLTemplateElement[] {
  const selector = `:scope > template, :scope > * > template, :is(table, tbody, ul, ol) > template, template:is([${ROW_TYPE}], [data-mv-detail])`;
  return [...host.querySelectorAll<HTMLTemplateElement>(selector)].filter(
    (template) => template.closest(`${COLLECTIONS}, mv-autocomplete`) === host,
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
