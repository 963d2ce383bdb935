import { report } from '../../../dom/report.ts';
import { compute, ObjectScope } from '../../../formula/evaluate.ts';
import { sameDatum } from '../../../formula/results.ts';
import type { ListQuery, Scope } from '../../../formula/scope.ts';
import type { Term } from '../../../formula/tally.ts';
import { noteNumber } from '../../inputs/plain-numbers.ts';
import { onScriptWrite } from '../../inputs/script-writes.ts';
import type { RowHost } from '../host.ts';
import { fromControl, isSwitchedOff, localeOf, toControl } from './operands.ts';
import { type Page, PageFields } from './page-fields.ts';
import { attempt, showResult, type Target } from './results.ts';
import { schedule, scopeFor, type Sheet } from './schedule.ts';
import { Watchers } from './watchers.ts';

/** A list, as the page around it sees it. */
export interface Reader {
  /** Something outside the list has changed that its rows use. */
  recomputeAll(): void;
}

/** The formulas of a page's form that are in no row. */
export class PageSheet implements Sheet {
  readonly depth = -1;
  readonly #page: Page;
  readonly #totalOf: (list: RowHost, query: ListQuery) => Term;
  readonly #watchers = new Watchers<Reader>();
  /** The lists that have looked for a field here, which may come later. */
  readonly #searchers = new Set<Reader>();
  #fields: PageFields | undefined;
  #needsScan = true;

  constructor(page: Page, totalOf: (list: RowHost, query: ListQuery) => Term) {
    this.#page = page;
    this.#totalOf = totalOf;
  }

  /** With `rescan`, the markup has changed too. */
  touch(rescan = false): void {
    this.#needsScan ||= rescan;
    schedule(this);
  }

  scopeFor(reader: Reader): Scope {
    this.#searchers.add(reader);
    const wrapped = () => this.#watchers.scopeFor(reader, this.#scope, undefined);
    // Most rows never look outside, and must not make the page be scanned.
    return {
      outer: undefined,
      has: (path) => this.#scope.has(path),
      hasList: (path) => this.#scope.hasList(path),
      value: (path) => wrapped().value(path),
      total: (list, query) => wrapped().total(list, query),
    };
  }

  refresh(): void {
    const fields = this.#scan();
    for (const target of fields.targets) this.#show(target, fields);
    for (const reader of this.#watchers.takeStale(this.#scope)) reader.recomputeAll();
    for (const { controls } of fields.operands) {
      for (const control of controls) onScriptWrite(control, this, () => this.touch());
    }
  }

  get #scope(): Scope {
    return scopeFor(this, () => new ObjectScope(this.#scan()));
  }

  #scan(): PageFields {
    const before = this.#fields;
    if (before && !this.#needsScan) return before;
    this.#needsScan = false;
    const fields = (this.#fields = new PageFields(this.#page, this.#totalOf, before));
    if (before && before.signature !== fields.signature) {
      const readers = [...this.#searchers];
      this.#searchers.clear();
      for (const reader of readers) reader.recomputeAll();
    }
    return fields;
  }

  #show({ element, field, formula, isField }: Target, fields: PageFields): void {
    const scope = this.#scope;
    const isNamed = field !== undefined && fields.formulaOf(field)?.source === formula.source;
    const result = attempt(
      () => (isNamed ? scope.value(field) : compute(formula, scope)),
      // What it names may still be on its way.
      (message) => document.readyState === 'loading' || report(element, message),
    );
    if (!result) return;
    if (!isField) showResult(element, result.value, element);
    const controls = field === undefined ? undefined : fields.controls.get(field);
    if (!controls || !isNamed || isSwitchedOff(controls)) return;
    const locale = localeOf(controls, element);
    const holds = (value: unknown) => sameDatum(result.value ?? null, fromControl(value, locale));
    if (holds(controls.read()) && !holds(controls.initial)) return;
    if (holds(controls.initial)) controls.write(controls.initial);
    else {
      controls.write(toControl(result.value, locale));
      noteNumber(controls.controls[0]);
    }
  }
}
