import type { Part } from '../../model/definition.ts';
import { forRoles, joinPath, keyFieldsOf, mapFields } from '../../model/fields.ts';
import { fitTo } from '../../model/fit.ts';
import type { Model } from '../../model/model.ts';
import type { Verdict } from '../../model/standard-schema.ts';
import { statesOf } from '../../model/states.ts';
import { tidy } from '../../model/tidy.ts';
import { type FieldFault, validate } from '../../model/validate.ts';
import { toText } from '../../values/field-value.ts';
import { fillUrl } from '../../values/fill-url.ts';
import { type Data, getPath, isObject, withPath } from '../../values/path.ts';
import { formMessages } from '../../dom/messages/form-messages.ts';
import { langOf, translate } from '../../dom/messages/messages.ts';
import { request } from '../../dom/http/request.ts';
import { versionOf } from '../../store/version.ts';
import { filesIn } from '../rows/saving/files.ts';
import type { RecordController } from './record-controller.ts';

/** What is wrong, by the path of its field. */
export type ErrorsByPath = Map<string, string>;

/** Finds the errors in a form's data: by the definition, by the schema's own rules, and by asking the server. */
export class Validator {
  readonly #record: RecordController;
  readonly #model: Model;
  readonly #parts: readonly Part[];
  readonly #stored: unknown;
  /** The paths, without indexes, of the fields that this user cannot correct. */
  readonly #locked = new Set<string>();
  /** The remote rules' URLs that have answered `true`. */
  readonly #passed = new Set<string>();
  #hasFiles = false;

  constructor(record: RecordController, model: Model, roles: readonly string[], stored: unknown) {
    this.#record = record;
    this.#model = model;
    this.#stored = stored;
    const allowed = forRoles(model.definition.fields, roles);
    this.#parts = fitTo(allowed, [stored]);
    mapFields(model.definition.fields, (field, path) => {
      this.#locked.add(path);
      this.#hasFiles ||= field.type === 'file';
      return field;
    });
    mapFields(allowed, (field, path) => {
      if (!field.readonly) this.#locked.delete(path);
      return field;
    });
  }

  /** Returns a function that tells whether an earlier error at a path may still apply, without asking the server. */
  stillApplies(data: unknown): (path: string) => boolean {
    const [errors, later] = this.#checkLocally(data);
    const asked = this.#remoteChecks(this.#parts, data, undefined, '');
    return (path) =>
      !!later || errors.has(path) || asked.some(([own, url]) => own === path && !this.#passed.has(url));
  }

  /** Synchronous unless a rule is asynchronous. With `only`, the remote rules of other fields are skipped. */
  errors(data: unknown, stored: unknown, only?: string): ErrorsByPath | Promise<ErrorsByPath> {
    const [errors, later] = this.#checkLocally(data);
    const waits = this.#remoteChecks(this.#parts, data, stored, '')
      .filter(([path, url]) => !errors.has(path) && !this.#passed.has(url) && path === (only ?? path))
      .map(async ([path, url]) => {
        const error = await this.#ask(url);
        if (error) errors.set(path, this.#say({ error }));
      });
    if (later) waits.push(later);
    return waits.length > 0 ? Promise.all(waits).then(() => errors) : errors;
  }

  /** Returns the errors so far. A schema with asynchronous rules adds more by the time `later` resolves. */
  #checkLocally(given: unknown): [errors: ErrorsByPath, later?: Promise<void>] {
    const data = this.#withFileNames(given);
    const own = validate(this.#parts, data, {
      locale: langOf(this.#record.host),
      checksHidden: false,
      stored: this.#stored,
    });
    const errors = new Map(own.map((fault) => [fault.path, this.#say(fault)]));
    const take = ({ issues = [] }: Verdict) => {
      for (const { message, path = [] } of issues) {
        const steps = path.map((step) => String(isObject(step) ? step.key : step));
        const isLocked = this.#locked.has(steps.filter((step) => !/^\d+$/.test(step)).join('.'));
        if (!isLocked && !errors.has(steps.join('.'))) {
          errors.set(steps.join('.'), this.#say({ error: message }));
        }
      }
    };
    // A stored blank goes back as it came, but for the schema it stands for no value.
    const { schema, definition } = this.#model;
    const verdict = schema?.['~standard'].validate(tidy(definition.fields, data, false)) ?? {};
    if (verdict instanceof Promise) return [errors, verdict.then(take)];
    take(verdict);
    return [errors];
  }

  /** Chosen files travel beside the data. Here each counts as its name, and its control checks the rest. */
  #withFileNames(data: unknown): unknown {
    const { row } = this.#record;
    const chosen = row && this.#hasFiles ? filesIn(versionOf(row.state, data)) : [];
    return chosen.reduce((all, { files, path }) => withPath(all, path, toText(files)), data);
  }

  /** Returns the URLs of the remote rules to check. Blank and unchanged values are skipped. */
  #remoteChecks(
    parts: readonly Part[],
    data: unknown,
    stored: unknown,
    base: string,
  ): [path: string, url: string][] {
    return statesOf(parts, data, base).flatMap(({ part, scope, isShown, isEnabled }) => {
      if (!('field' in part) || !isShown || !isEnabled || part.readonly) return [];
      const path = joinPath(scope.path, part.field);
      const value = getPath(scope.data, part.field);
      const { fields, remote, type } = part;
      if (type === 'list' && fields && Array.isArray(value)) {
        return value.flatMap((row, index) => this.#remoteChecks(fields, row, stored, joinPath(path, index)));
      }
      if (!remote || !toText(value) || toText(value) === toText(getPath(stored, path))) return [];
      // The server knows the record by the key that it has now.
      const key = scope.path ? [] : keyFieldsOf(this.#model.definition).filter((name) => name !== part.field);
      const known = Object.fromEntries(key.map((name) => [name, getPath(stored, name)]));
      const url = fillUrl(remote, { ...(scope.data as Data), ...known }, '');
      return url === undefined ? [] : [[path, url]];
    });
  }

  /** A server that does not answer must not lock the user out. It validates again when the form is saved. */
  async #ask(url: string): Promise<string | undefined> {
    const { json = true } = await request(this.#record.requester, new URL(url, document.baseURI)).catch(
      () => ({
        json: null,
      }),
    );
    const isPassed = json === true || json === 'true';
    if (isPassed) this.#passed.add(url);
    if (isPassed || json === null) return undefined;
    return typeof json === 'string' && json && json !== 'false' ? json : 'taken';
  }

  #say({ error, values }: Omit<FieldFault, 'path'>): string {
    return translate(this.#record.host, formMessages, error, values);
  }
}
