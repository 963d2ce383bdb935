import { words } from '../../dom/attributes.ts';
import { inputTags } from '../../dom/controls/editors.ts';
import { GENERATED } from '../../dom/controls/hidden-fields.ts';
import { ownWrites, watch } from '../../dom/own-writes.ts';
import { isDefaultKey } from '../../values/key.ts';
import { isObject } from '../../values/path.ts';
import { removeCopiedChrome } from '../rows/chrome.ts';
import type { SettledColumn } from '../rows/columns/columns.ts';
import type { Feature } from '../rows/feature.ts';
import { rememberFocus } from '../rows/focus.ts';
import { followMutations } from '../rows/follow.ts';
import { AROUND_ROWS, CHROME } from '../rows/markup.ts';
import { draftOf } from '../rows/saving/draft.ts';
import { showEdits } from '../rows/saving/show-edits.ts';
import type { Typing } from '../rows/saving/subject.ts';
import type { Blueprint, Drawn } from './blueprint.ts';
import type { DomRecord } from './dom-record.ts';
import type { Folds } from './draw-section.ts';
import type { MvForm } from './form.ts';
import type { Judge } from './judge.ts';
import { columnsOfMarkup } from './own-columns.ts';

const ROOT = `[data-mv-part=fields][${GENERATED}]`;
const FIELD =
  ':is(input:not([type=hidden]), select, textarea, :not(input, button, :defined), mv-grid, mv-sortable-list, mv-text-box, mv-date-input, mv-select, mv-autocomplete)[name]';

/** Markup that a grid's dialog gives its form, in place of drawn fields. */
export interface Given {
  markup: HTMLElement;
  columns: readonly SettledColumn[];
  features: readonly Feature[];
}

/** A form's fields, hand-written or drawn from its model, and the data that they show. */
export class Content implements Typing, Folds {
  /** The record as it was loaded or set. */
  data: unknown;
  given: Given | undefined;
  /** A grid's dialog saves the form, so the page does not post it. */
  isDetail = false;
  judge: Judge | undefined;
  /** While the tags of what is to be drawn are loaded. */
  pending: Promise<unknown> | undefined;
  readonly chosen = new Map<string, string | boolean>();
  readonly waiting = new Map<Element, HTMLElement>();

  readonly #dom: DomRecord;
  readonly #form: MvForm;
  #blueprint: Blueprint | undefined;
  #drawn: Drawn | undefined;
  #features: readonly Feature[] = [];
  #signature = '';
  /** The signature for which tags have been loaded. */
  #awaited = '';
  #hasNewData = false;
  /** The data is known to be the server's, whatever `mode` says. */
  #isStored = false;

  constructor(dom: DomRecord, form: MvForm) {
    this.#dom = dom;
    this.#form = form;
  }

  get mode(): 'create' | 'edit' | 'readonly' {
    const { mode, src } = this.#form;
    const allowed = isObject(this.data) ? this.data['@operations'] : undefined;
    if (mode === 'readonly' || (typeof allowed === 'string' && !words(allowed).includes('edit'))) {
      return 'readonly';
    }
    if (this.#isStored || mode === 'edit') return 'edit';
    return mode === 'create' || (!src && this.data === undefined) ? 'create' : 'edit';
  }

  /** The record as the server has it, if it does. */
  get stored(): unknown {
    return this.mode === 'create' ? undefined : this.data;
  }

  get columns(): readonly SettledColumn[] {
    const { row } = this.#dom;
    return this.#drawn?.columns ?? [...(row ? columnsOfMarkup(row) : []), ...(this.given?.columns ?? [])];
  }

  get keyFields(): readonly string[] {
    const own = this.#dom.settings.keyFields;
    const implied = Object.keys(this.data ?? {}).find(isDefaultKey) ?? 'id';
    return [own, this.#blueprint?.keyFields ?? []].find((fields) => fields.length > 0) ?? [implied];
  }

  get isShown(): boolean {
    const { row } = this.#dom;
    return !!row && (!!this.#drawn || row.fields.size + row.parts.nested.size > 0);
  }

  get value(): unknown {
    const { row } = this.#dom;
    return row ? draftOf(this, row, this.stored).data : this.data;
  }

  readonly finish = (data: unknown): unknown => this.#blueprint?.tidy(data, false) ?? data;
  readonly finishForServer = (data: unknown): unknown =>
    this.#blueprint?.tidy(data, this.stored !== undefined) ?? data;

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
    if (this.#dom.row) showEdits(this.#dom.row, data);
  }

  /** Until another record is there, the last one must not be taken for it. */
  clear(): void {
    this.take(undefined);
    if (!this.#drawn) return;
    ownWrites(() => this.#use([], undefined));
    this.#dom.row = undefined;
  }

  /** Brings the fields up to date. Hand-written ones work while the model or the record is awaited. */
  sync(blueprint: Blueprint | undefined, isAwaited: boolean): void {
    const [dom, form] = [this.#dom, this.#form];
    const markup = this.given?.markup ?? (!(blueprint ?? isAwaited) || hasFields(form) ? form : undefined);
    if (!markup && (isAwaited || this.pending)) return;
    const { name, roles, src } = form;
    const drawing = markup ? [] : [blueprint?.signature, this.mode, roles, !src, this.#templates.length];
    const signature = JSON.stringify([name, dom.adapter.fieldName('a', 'b'), dom.adapter.checkbox, drawing]);
    const isIntact = signature === this.#signature && !!dom.row && form.contains(dom.row.element);
    if (blueprint !== this.#blueprint || !isIntact || this.#hasNewData) {
      this.judge = blueprint?.judge(dom, words(roles));
    }
    this.#blueprint = blueprint;

    const refocus = rememberFocus(dom);
    ownWrites(() => {
      removeCopiedChrome(form);
      if (isIntact && !this.#hasNewData) dom.render();
      else if (markup) this.#takeOver(markup, isIntact);
      else if (blueprint && !this.#draw(blueprint, signature)) return;
      this.#signature = signature;
      this.#hasNewData = false;
    });
    // Only a request needs it. In a post, an edited key would make the rows of the form's lists new ones.
    dom.collection.keyFields = src ? this.keyFields : [];
    refocus();
    watch(form, followMutations);
  }

  open(holder: Element): void {
    const content = this.waiting.get(holder);
    const { row } = this.#dom;
    if (!content || !row) return;
    this.waiting.delete(holder);
    ownWrites(() => {
      const done = new Set([...row.fields.keys(), ...row.row.collections.keys()]);
      holder.append(content);
      row.scan();
      this.#dom.fill(row.row.source, this.stored !== undefined, done);
    });
  }

  /** Before the form is validated or posted. Returns what it has put in. */
  openAll(): HTMLElement[] {
    const contents = [...this.waiting.values()];
    for (const holder of [...this.waiting.keys()].reverse()) this.open(holder);
    return contents;
  }

  get #templates(): HTMLTemplateElement[] {
    return [...this.#form.querySelectorAll<HTMLTemplateElement>(':scope > template[data-mv-field]')];
  }

  #takeOver(markup: HTMLElement, isIntact: boolean): void {
    const dom = this.#dom;
    const isBlanked = isIntact && this.#hasNewData;
    this.#use(this.given?.features ?? [], undefined);
    if (markup !== this.#form) this.#form.prepend(markup);
    const row = isIntact && dom.row ? dom.row : dom.adopt(markup, markup !== this.#form);
    dom.fill(this.data ?? (isBlanked ? {} : undefined), isBlanked || this.stored !== undefined);
    if (isBlanked) {
      dom.notify((feature) =>
        feature.rowEdited?.(row, [...row.fields.keys(), ...Object.keys(this.data ?? {})]),
      );
    }
  }

  /** Returns false if it must wait for tags. */
  #draw(blueprint: Blueprint, signature: string): boolean {
    const [dom, form] = [this.#dom, this.#form];
    const { mode } = this;
    const source = mode === 'create' || this.data === undefined ? blueprint.defaults(this.data) : this.data;
    const templates = this.#templates;
    const edits = this.#drawn && dom.row && !this.#hasNewData ? dom.row.row.changed && this.value : undefined;
    this.waiting.clear();
    const drawn = blueprint.draw(dom, words(form.roles), source, {
      mode,
      posts: !form.src && !this.isDetail && mode !== 'readonly',
      // The URL names the record by them.
      locked: mode === 'edit' && (form.src ?? this.isDetail) ? this.keyFields : [],
      folds: this,
      templateOf: (path, use) =>
        templates.find(
          (each) =>
            each.dataset.mvField === path && each.hasAttribute('data-mv-display') === (use === 'display'),
        ),
    });
    // If they cannot be loaded, the plain controls inside them must do.
    if (drawn.loading && this.#awaited !== signature) {
      this.#awaited = signature;
      this.pending = drawn.loading.then(() => {
        this.pending = undefined;
        form.requestUpdate();
      });
      return false;
    }

    this.#use(drawn.features, drawn);
    drawn.root.setAttribute(GENERATED, '');
    const above = form.querySelectorAll(
      `:scope > :is([data-mv-header], ${CHROME}:has([data-mv-part=summary]))`,
    );
    if (above.length > 0) above[above.length - 1]?.after(drawn.root);
    else form.prepend(drawn.root);
    dom.adopt(drawn.root, true, drawn.groups);
    dom.fill(source, this.stored !== undefined);
    // They have just got their items. Left to draw those later, they would have the whole form read again.
    for (const tag of drawn.root.querySelectorAll('mv-select')) inputTags.get(tag)?.prepare();
    if (edits) this.edit(edits);
    return true;
  }

  #use(features: readonly Feature[], drawn: Drawn | undefined): void {
    const all = this.#dom.features;
    all.splice(0, all.length, ...all.filter((feature) => !this.#features.includes(feature)), ...features);
    this.#features = features;
    // Also one that came with a copy of the page.
    for (const root of this.#form.querySelectorAll(`:scope > ${ROOT}`)) root.remove();
    this.#drawn = drawn;
  }
}

function hasFields(form: Element): boolean {
  const isOwn = (field: Element) =>
    !form.contains(field.closest(`${ROOT}, template, ${AROUND_ROWS}, ${CHROME}`));
  return [...form.querySelectorAll(`:scope > :not(${ROOT}) ${FIELD}, :scope > ${FIELD}`)].some(isOwn);
}
