import { words } from '../../dom/attributes.ts';
import { removeCopiedChrome } from '../../dom/chrome.ts';
import { inputTags } from '../../dom/controls/editors.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { asFailure, type Failure } from '../../dom/http/failure.ts';
import { CHROME } from '../../dom/markup.ts';
import { ownWrites, watch } from '../../dom/own-writes.ts';
import { isDefaultKey } from '../../values/key.ts';
import { isObject } from '../../values/path.ts';
import type { CompiledColumn } from '../rows/columns/columns.ts';
import { rememberFocus } from '../rows/focus.ts';
import type { Hooks } from '../rows/host.ts';
import { AROUND_ROWS } from '../rows/markup.ts';
import { followMutations } from '../rows/read-controls.ts';
import { draftOf } from '../rows/saving/draft.ts';
import type { Typing } from '../rows/saving/save-target.ts';
import { showEdits } from '../rows/saving/show-edits.ts';
import type { Blueprint, RenderedFields } from './blueprint.ts';
import type { FormElement } from './form-attributes.ts';
import { columnsOfMarkup } from './own-columns.ts';
import type { RecordController } from './record-controller.ts';
import type { SectionState } from './render-section.ts';
import type { Validator } from './validator.ts';

const ROOT = `[data-mv-part=fields][${GENERATED}]`;
const FIELD =
  ':is(input:not([type=hidden]), select, textarea, :not(input, button, :defined), mv-grid, mv-sortable-list, mv-text-box, mv-date-input, mv-select, mv-autocomplete)[name]';

/** Markup that a grid's dialog gives its form, in place of rendered fields. */
export interface Given {
  markup: HTMLElement;
  columns: readonly CompiledColumn[];
  features: readonly Hooks[];
}

/** A form's fields, hand-written or rendered from its model, and the data that they show. */
export class Content implements Typing, SectionState {
  /** The record as it was loaded or set. */
  data: unknown;
  given: Given | undefined;
  /** A grid's dialog saves the form, so the page does not post it. */
  isDetail = false;
  validator: Validator | undefined;
  /** Defined while the tags that the fields need are loading. */
  pending: Promise<unknown> | undefined;
  /** Why those tags could not be loaded. No fields are rendered until it is cleared. */
  failure: Failure | undefined;
  readonly chosen = new Map<string, string | boolean>();
  readonly waiting = new Map<Element, HTMLElement>();

  readonly #record: RecordController;
  readonly #form: FormElement;
  #blueprint: Blueprint | undefined;
  #rendered: RenderedFields | undefined;
  #removeFeatures: (() => void) | undefined;
  #signature = '';
  #hasNewData = false;
  /** The data is known to be the server's, whatever `mode` says. */
  #isStored = false;

  constructor(record: RecordController, form: FormElement) {
    this.#record = record;
    this.#form = form;
  }

  get mode(): 'create' | 'edit' | 'readonly' {
    const { dataSource, mode, src } = this.#form;
    const loads = dataSource ? !!dataSource.get : !!src;
    const allowed = isObject(this.data) ? this.data['@operations'] : undefined;
    if (mode === 'readonly' || (typeof allowed === 'string' && !words(allowed).includes('edit'))) {
      return 'readonly';
    }
    if (this.#isStored || mode === 'edit') return 'edit';
    return mode === 'create' || (!loads && this.data === undefined) ? 'create' : 'edit';
  }

  /** The record as the server has it, if it does. */
  get stored(): unknown {
    return this.mode === 'create' ? undefined : this.data;
  }

  get columns(): readonly CompiledColumn[] {
    const { row } = this.#record;
    return this.#rendered?.columns ?? [...(row ? columnsOfMarkup(row) : []), ...(this.given?.columns ?? [])];
  }

  get keyFields(): readonly string[] {
    const own = this.#record.settings.keyFields;
    const implied = Object.keys(this.data ?? {}).find(isDefaultKey) ?? 'id';
    return [own, this.#blueprint?.keyFields ?? []].find((fields) => fields.length > 0) ?? [implied];
  }

  get isShown(): boolean {
    const { row } = this.#record;
    return !!row && (!!this.#rendered || row.fields.size + row.parts.nested.size > 0);
  }

  get value(): unknown {
    const { row } = this.#record;
    return row ? draftOf(this, row, this.stored).data : this.data;
  }

  readonly finish = (data: unknown): unknown => this.#blueprint?.tidy(data, false, this.stored) ?? data;
  readonly finishForServer = (data: unknown): unknown =>
    this.#blueprint?.tidy(data, this.stored !== undefined, this.stored) ?? data;

  /** Takes effect at the next `sync`. */
  take(data: unknown, isStored = false): void {
    this.data = data;
    this.#hasNewData = true;
    this.#isStored = isStored;
  }

  /** The server has saved `data`, and the fields show it already. */
  keep(data: unknown): void {
    this.data = data;
    this.#isStored = true;
  }

  /** Shows `data` as the user's edits. */
  edit(data: unknown): void {
    this.openAll();
    if (this.#record.row) showEdits(this.#record.row, data);
  }

  /** Removes the fields, so that the previous record is not mistaken for the one that is loading. */
  clear(): void {
    this.take(undefined);
    if (!this.#rendered) return;
    ownWrites(() => this.#use([], undefined));
    this.#record.row = undefined;
  }

  /** Brings the fields up to date. Hand-written ones work while the model or the record is awaited. */
  sync(blueprint: Blueprint | undefined, isAwaited: boolean): void {
    const [record, form] = [this.#record, this.#form];
    const markup = this.given?.markup ?? (!(blueprint ?? isAwaited) || hasFields(form) ? form : undefined);
    if (!markup && (isAwaited || this.pending || this.failure)) return;
    const { name, roles, src } = form;
    const renderer = markup ? [] : [blueprint?.signature, this.mode, roles, !src, this.#templates.length];
    const signature = JSON.stringify([
      name,
      record.adapter.fieldName('a', 'b'),
      record.adapter.checkbox,
      renderer,
    ]);
    const isIntact = signature === this.#signature && !!record.row && form.contains(record.row.element);
    if (blueprint !== this.#blueprint || !isIntact || this.#hasNewData) {
      this.validator = blueprint?.validator(record, words(roles), this.stored);
    }
    this.#blueprint = blueprint;
    record.store.typeField = blueprint?.typeField;

    const refocus = rememberFocus(record);
    ownWrites(() => {
      removeCopiedChrome(form);
      if (isIntact && !this.#hasNewData) record.render();
      else if (markup) this.#takeOver(markup, isIntact);
      else if (blueprint && !this.#render(blueprint)) return;
      this.#signature = signature;
      this.#hasNewData = false;
    });
    // Only a request needs it. In a post, an edited key would make the rows of the form's lists new ones.
    record.store.keyFields = this.#form.source ? this.keyFields : [];
    refocus();
    watch(form, followMutations);
  }

  open(holder: Element): void {
    const content = this.waiting.get(holder);
    const { row } = this.#record;
    if (!content || !row) return;
    this.waiting.delete(holder);
    ownWrites(() => {
      const done = new Set([...row.fields.keys(), ...row.state.lists.keys()]);
      holder.append(content);
      row.scan();
      this.#record.fill(row.state.source, this.stored !== undefined, done);
    });
  }

  /** Inserts all lazy sections, before the form is validated or posted. Returns their contents. */
  openAll(): HTMLElement[] {
    const contents = [...this.waiting.values()];
    for (const holder of [...this.waiting.keys()].reverse()) this.open(holder);
    return contents;
  }

  get #templates(): HTMLTemplateElement[] {
    return [...this.#form.querySelectorAll<HTMLTemplateElement>(':scope > template[data-mv-field]')];
  }

  #takeOver(markup: HTMLElement, isIntact: boolean): void {
    const record = this.#record;
    const isBlanked = isIntact && this.#hasNewData;
    this.#use(this.given?.features ?? [], undefined);
    if (markup !== this.#form) this.#form.prepend(markup);
    const row = isIntact && record.row ? record.row : record.adopt(markup, markup !== this.#form);
    record.fill(this.data ?? (isBlanked ? {} : undefined), isBlanked || this.stored !== undefined);
    if (isBlanked) {
      record.notify((feature) =>
        feature.rowEdited?.(row, [...row.fields.keys(), ...Object.keys(this.data ?? {})]),
      );
    }
  }

  /** Returns false if it must wait for tags. */
  #render(blueprint: Blueprint): boolean {
    const [record, form] = [this.#record, this.#form];
    const { mode } = this;
    const source = mode === 'create' || this.data === undefined ? blueprint.defaults(this.data) : this.data;
    const templates = this.#templates;
    const edits =
      this.#rendered && record.row && !this.#hasNewData ? record.row.state.changed && this.value : undefined;
    this.waiting.clear();
    const rendered = blueprint.render(record, words(form.roles), source, {
      mode,
      posts: !form.source && !this.isDetail && mode !== 'readonly',
      // The key fields are read-only, because the URL identifies the record by them.
      locked: mode === 'edit' && (form.source ?? this.isDetail) ? this.keyFields : [],
      sectionState: this,
      templateOf: (path, use) =>
        templates.find(
          (each) =>
            each.dataset.mvField === path && each.hasAttribute('data-mv-display') === (use === 'display'),
        ),
    });
    if (rendered.loading) {
      this.pending = rendered.loading
        .catch((error: unknown) => (this.failure = asFailure(error)))
        .then(() => {
          this.pending = undefined;
          form.requestUpdate();
        });
      return false;
    }

    this.#use(rendered.features, rendered);
    rendered.root.setAttribute(GENERATED, '');
    const above = form.querySelectorAll(
      `:scope > :is([data-mv-header], ${CHROME}:has([data-mv-part=summary]))`,
    );
    if (above.length > 0) above[above.length - 1]?.after(rendered.root);
    else form.prepend(rendered.root);
    record.adopt(rendered.root, true, rendered.groups);
    record.fill(source, this.stored !== undefined);
    // The selects have just got their items. If they rendered those later, the whole form would be read again.
    for (const tag of rendered.root.querySelectorAll('mv-select')) inputTags.get(tag)?.prepare();
    if (edits) this.edit(edits);
    return true;
  }

  #use(features: readonly Hooks[], rendered: RenderedFields | undefined): void {
    this.#removeFeatures?.();
    this.#removeFeatures = this.#record.use(() => [...features]);
    // This also removes fields that came with a copy of the page.
    for (const root of this.#form.querySelectorAll(`:scope > ${ROOT}`)) root.remove();
    this.#rendered = rendered;
  }
}

function hasFields(form: Element): boolean {
  const isOwn = (field: Element) =>
    !form.contains(field.closest(`${ROOT}, template, ${AROUND_ROWS}, ${CHROME}`));
  return [...form.querySelectorAll(`:scope > :not(${ROOT}) ${FIELD}, :scope > ${FIELD}`)].some(isOwn);
}
