import { ReactiveElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { numberOrNone, oneOf, setAttribute } from '../../dom/attributes.ts';
import { inputTags } from '../../dom/controls/editors.ts';
import type { FieldErrors } from '../../dom/controls/errors.ts';
import { noteOn } from '../../dom/http/note.ts';
import { load } from '../../dom/lazy/load.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { Messages } from '../../dom/messages/messages.ts';
import { catchUp } from '../../dom/own-writes.ts';
import { convertTexts } from '../../dom/text-properties.ts';
import type { ModelSource } from '../../model/model.ts';
import { toXml } from '../../model/to-xml.ts';
import { withoutAnnotations } from '../../values/annotations.ts';
import { fromJson, writeJson } from '../../values/json.ts';
import { findPath, getPath, isObject, sameData, withPath, type Data } from '../../values/path.ts';
import { actions } from '../rows/actions.ts';
import { reset } from '../rows/editing/operations.ts';
import { recordEditing } from '../rows/editing/record-editing.ts';
import { Language } from '../rows/language.ts';
import { ModelLoader } from '../rows/models/model-loader.ts';
import { OwnData } from '../rows/own-data.ts';
import { readAll } from '../rows/read-controls.ts';
import { isSwitchedOff } from '../rows/saving/draft.ts';
import { rowBindings } from '../rows/templates/row-bindings.ts';
import type { Blueprint } from './blueprint.ts';
import { Content } from './content.ts';
import { Footer } from './footer.ts';
import { FormValidation } from './form-validation.ts';
import { Loading } from './loading.ts';
import { followPageSubmit } from './page-submit.ts';
import type { FormParts } from './parts.ts';
import { RecordController } from './record-controller.ts';
import type { DataSource } from '../rows/data-source.ts';

/**
 * One record's fields, rendered from a model or written by hand. It posts with the form around it, or loads and saves at
 * a URL.
 *
 * @tag mv-form
 *
 * @fires {ChangeEvent} mv-change - A value or a list has changed.
 * @fires {SaveEvent} mv-before-save - The record is about to be sent to `src`. Cancelable.
 * @fires {SaveEvent} mv-save - It was saved.
 * @fires {DefinitionErrorEvent} mv-definition-error - The model has an error.
 * @fires {RequestEvent} mv-request - A request is about to be sent. Its headers can be changed.
 * @fires {RequestErrorEvent} mv-request-error - A request has failed.
 */
export class MvForm<T extends object = Data> extends ReactiveElement {
  /** @internal */
  static readonly formAssociated = true;

  /** A zod schema, a JSON Schema or a definition: as an object, or as JSON or XML. */
  @property() schema?: ModelSource;
  /** Where a JSON Schema or a definition is loaded from. */
  @property({ attribute: 'schema-url' }) schemaUrl?: string;
  /** By default `edit` where there is a `value` or a `src`, and else `create`. */
  @property() mode?: 'create' | 'edit' | 'readonly';
  /** The URL of the record or, with `mode="create"`, of the list that it is added to. */
  @property() src?: string;
  /** Functions that read, create and update the record, in place of `src`. */
  @property({ attribute: false }) dataSource?: DataSource<T>;
  /** How `src` spells its bodies: `odata`, `drf`, `laravel`, `spring`, `ransack`, or a registered protocol. */
  @property() protocol?: string;
  /** With `PATCH`, an update sends only the changed fields. By default the protocol's, else `PUT`. */
  @property({ attribute: 'update-method' }) updateMethod?: 'PUT' | 'PATCH';
  /** What the posted names begin with, such as `order` in `order[customer]`. */
  @property({ reflect: true }) name?: string;
  /** The back end. By default the nearest `data-mv-server`, else `aspnet`. */
  @property() server?: string;
  /** The user's roles, separated by spaces, for the `visibleTo` and `editableBy` of the model. */
  @property() roles?: string;
  /** The fields that identify the record, separated by spaces. By default the model's, else `id`. */
  @property({ attribute: 'key-field' }) keyField?: string;
  /** The milliseconds after which a request counts as failed. By default 30,000. */
  @property({ converter: numberOrNone }) timeout?: number;
  /** The number of fields that the server accepts, where that is not its default. */
  @property({ converter: numberOrNone, attribute: 'max-fields' }) maxFields?: number;
  /** The number of files that the server accepts, where that is not its default. */
  @property({ converter: numberOrNone, attribute: 'max-files' }) maxFiles?: number;
  /** Has the browser ask before leaving the page with unsaved changes. */
  @property({ type: Boolean, attribute: 'warn-unsaved' }) warnUnsaved = false;
  /** Values to show over the stored record, as if the user had entered them: a rejected post's, or a script's. */
  @property({ converter: fromJson }) edits?: Partial<T>;
  /** The server's errors, by posted name or by path. Each is shown at its field until that is edited. */
  @property({ converter: fromJson }) errors?: FieldErrors;
  /** Overrides messages, for this element and those nested in it. */
  @property({ attribute: false }) messages?: Messages;

  /**
   * Serializers skip a button.
   *
   * @internal
   */
  readonly type = 'button';
  /** @internal */
  readonly rowMode = 'batch';
  /** @internal */
  readonly parts: FormParts;
  /** @internal */
  readonly model: ModelLoader<Blueprint>;

  readonly #internals = this.attachInternals();
  readonly #ownValues = new OwnData();
  readonly #language: Language;
  readonly #loading: Loading;
  #shownFailure: unknown;
  #hasNewEdits = false;
  #hasNewErrors = false;
  #isSyncing = false;

  constructor() {
    super();
    const form = this as unknown as MvForm;
    const record = new RecordController(form, this.#internals);
    const content = new Content(record, form);
    const [validation, footer] = [new FormValidation(record, content), new Footer(form, content)];
    this.parts = { form, record, content, validation, footer };
    this.#loading = new Loading(this.parts);
    this.model = new ModelLoader(record, this, async () => {
      const Blueprint = await load(() => import('./blueprint.ts'), 'Blueprint');
      return (model) => new Blueprint(model);
    });
    followPageSubmit(record, form, content, validation);

    this.#language = new Language(record);
    record.use(actions);
    record.use(() => [validation, rowBindings(), footer]);
    record.use(recordEditing);
  }

  /** The record as shown, with its values typed. Setting it gives the form another stored record. */
  @property({ converter: fromJson, noAccessor: true })
  get value(): T {
    this.flush();
    return this.#ownValues.lend({ ...withoutAnnotations(this.parts.content.value ?? {}) }) as T;
  }

  set value(given: Partial<T> | null | undefined) {
    const value: unknown = typeof given === 'string' ? fromJson(given) : (given ?? undefined);
    if (value !== undefined && (!isObject(value) || Array.isArray(value))) {
      this.parts.record.report('value must be an object or, as an attribute, its JSON.');
      return;
    }
    if (value ? this.#ownValues.takeBack(value) : this.parts.content.data === undefined) return;
    if (value) this.#ownValues.startFrom(value);
    if (value && this.#isVersionOf(value)) this.parts.content.edit(value);
    else this.#loading.replace(value);
  }

  /** Whether anything differs from the stored record. Typing an edit back clears it. */
  get hasChanged(): boolean {
    this.flush();
    const { record } = this.parts;
    readAll(record);
    return !!record.row?.state.changed;
  }

  /** The values that differ from the stored ones. A list is there whole, and a cleared value may be `null`. */
  get changes(): Partial<T> {
    const { value } = this;
    const { row } = this.parts.record;
    const paths = row ? row.state.changedFields.filter((path) => !isSwitchedOff(row.state, path)) : [];
    return paths
      .map((path) => findPath(value, path))
      .reduce<unknown>(
        (changes, path) =>
          Object.hasOwn(value, path)
            ? { ...(changes as object), [path]: getPath(value, path) ?? null }
            : withPath(changes, path, getPath(value, path) ?? null),
        {},
      ) as Partial<T>;
  }

  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** @internal */
  get dirty(): boolean {
    return this.hasChanged;
  }

  /** @internal */
  get operations(): string | undefined {
    return this.parts.content.mode === 'readonly' ? '' : undefined;
  }

  /** Checks every rule, shows the problems, and moves the focus to the first. Resolves to whether there were none. */
  async validate(): Promise<boolean> {
    await this.updateComplete;
    return this.#isReady && this.parts.validation.validate();
  }

  /** @internal */
  get source(): DataSource | string | undefined {
    return this.dataSource ?? this.src;
  }

  /** Validates the record and sends it to `src` or `dataSource`. Resolves to whether the server now has it. */
  async save(): Promise<boolean> {
    await this.updateComplete;
    if (!this.source) throw new TypeError('save() needs src. Without it, submit the form around this one.');
    return this.#isReady && this.#loading.save();
  }

  /** Goes back to the stored values and rows, and clears the errors. */
  reset(): void {
    this.flush();
    const { validation, record, footer } = this.parts;
    if (!record.row) return;
    reset(record);
    for (const tag of this.querySelectorAll('*')) inputTags.get(tag)?.forgetEdits?.();
    validation.clear();
    if (this.#isReady) footer.note(undefined);
    this.#loading.cancel();
  }

  /** Loads the record from `src` again, in place of any edits. */
  reload(): void {
    this.#loading.load();
  }

  toJson(): string {
    return writeJson(this.value);
  }

  /** `root` names the outermost element. Throws a `RangeError` for a character that XML cannot hold. */
  toXml(root = 'record'): string {
    return toXml(this.value, root);
  }

  /** @internal */
  formResetCallback(): void {
    this.reset();
  }

  /** @internal */
  resync(): void {
    this.requestUpdate();
    this.flush();
  }

  /** @internal */
  flush(): void {
    if (!this.isConnected || this.#isSyncing) return;
    this.performUpdate();
    catchUp();
  }

  protected override shouldUpdate(changed: PropertyValues): boolean {
    convertTexts(this, changed);
    this.model.update(changed);
    this.#loading.update(changed);
    this.#language.update(changed);
    this.#hasNewEdits ||= changed.has('edits');
    this.#hasNewErrors ||= changed.has('errors');
    const isParsing = document.readyState === 'loading';
    if (isParsing) document.addEventListener('readystatechange', () => this.requestUpdate(), { once: true });
    return !isParsing;
  }

  /** Lit reads `value` on the way, which would flush again. */
  protected override performUpdate(): void {
    this.#isSyncing = true;
    try {
      super.performUpdate();
    } finally {
      this.#isSyncing = false;
    }
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.#sync();
  }

  /** It also waits for the model, the record, and the tags that these need. */
  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    if (!this.#pending) return true;
    await this.#pending;
    return this.getUpdateComplete();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  get #pending(): Promise<unknown> | undefined {
    return this.model.pending ?? this.#loading.pending ?? this.parts.content.pending;
  }

  get #isReady(): boolean {
    const { model } = this;
    return !!this.parts.record.row && !(model.isGiven && !model.current) && !this.#loading.isAwaited;
  }

  #sync(): void {
    const { validation, content, record, footer } = this.parts;
    const { model } = this;
    oneOf('mode', this.mode, ['create', 'edit', 'readonly'], record.report);
    if (!record.configure()) return;
    content.sync(model.current, (model.isGiven && !model.current) || this.#loading.isAwaited);
    const failure = model.failure ?? content.failure;
    // A record that arrives takes the note away.
    if (failure !== this.#shownFailure || (failure && !footer.hasNote)) {
      const note = failure && noteOn(failure, this, 'formFailed', () => this.#retry());
      footer.note(note && failure.kind === 'refused' && !failure.status ? { text: note.text } : note);
      this.#shownFailure = failure;
    }
    setAttribute(this, 'aria-busy', !!this.#pending && 'true');
    // Posted without its fields, the form could erase the record.
    const message = this.#isReady ? '' : say(this, this.#pending ? 'loading' : 'formFailed');
    this.#internals.setValidity(
      { customError: !!message },
      message,
      message ? record.notices.anchor : undefined,
    );
    // A script may yet set the model.
    if (!this.#isReady || !content.isShown) return;
    if (this.#hasNewEdits && this.edits) content.edit(this.edits);
    if (this.#hasNewErrors) validation.showErrors(this.errors);
    this.#hasNewEdits = this.#hasNewErrors = false;
  }

  /** Whether `value` is the record at `src` with other values. If it were taken as stored, those would never be saved. */
  #isVersionOf(value: Data): boolean {
    const { content } = this.parts;
    if (!this.source || !content.isShown || content.stored === undefined || '@etag' in value) return false;
    return content.keyFields.every((field) => sameData(value[field], getPath(content.stored, field)));
  }

  #retry(): void {
    if (this.model.failure) this.model.load();
    this.parts.content.failure = undefined;
    this.requestUpdate();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'mv-form': MvForm;
  }
}
