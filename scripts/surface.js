// All that users may rely on, a line each. Run as a script, it writes public-surface.txt.
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { mvcct } from '../dist/lib/client-api/index.js';
import messages from '../src/dom/messages/locales/en.ts';
import { SETTINGS } from '../src/model/settings.ts';
import { crudMessages } from '../src/server/crud/problem.ts';

const read = (file) => readFileSync(file, 'utf8');
const { exports: entries } = JSON.parse(read('package.json'));

/** From the built declarations, which lack what is internal. */
function exportLines() {
  const typed = Object.entries(entries).filter(([, entry]) => /^\.\/dist\/lib\/[^*]+$/.test(entry?.types));
  const program = ts.createProgram(
    typed.map(([, { types }]) => types),
    { strict: true, module: ts.ModuleKind.NodeNext },
  );
  const checker = program.getTypeChecker();
  const textOf = (node) =>
    node
      .getText()
      .replace(/\/\*\*.*?\*\//gs, '')
      .replace(/^(export|declare|\s)+|;$/g, '')
      .replace(/\s+/g, ' ');
  const isOwn = (node) =>
    node.getSourceFile().fileName.includes('dist/lib/') &&
    !node.getSourceFile().fileName.includes('node_modules/');

  function linesOf(exported) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) {
      return symbol.declarations.map(textOf);
    }
    const members = [
      ...checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
      ...(symbol.exports?.values() ?? []),
    ]
      .flatMap(({ declarations = [] }) => declarations.filter(isOwn).map(textOf))
      .filter((text) => !/^(protected |#private|\w+Callback\()/.test(text));
    return [exported.name, ...members.map((text) => `${exported.name}: ${text}`)];
  }

  return typed.flatMap(([entry, { types }]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(resolve(types)));
    return checker
      .getExportsOfModule(module)
      .flatMap(linesOf)
      .map((line) => `export ${entry} ${line}`);
  });
}

function elementLines() {
  const elements = JSON.parse(read('custom-elements.json')).modules.flatMap(
    ({ declarations }) => declarations,
  );
  const KINDS = { attributes: 'attribute', events: 'event', slots: 'slot', cssParts: 'part' };
  return elements.flatMap((element) =>
    Object.entries(KINDS).flatMap(([list, kind]) =>
      (element[list] ?? []).map(({ name }) => `tag ${element.tagName} ${kind} ${name || 'default'}`),
    ),
  );
}

/** Markup, custom properties and routes are promised by being in the manual. */
function documentedLines() {
  const manual = ['README.md', ...globSync('docs/**/*.md')].map(read).join('\n');
  return manual.match(/(data-mv|--mv)(-[a-z]+)+|(?<=path\/)\$[a-z]+/g).map((name) => `documented ${name}`);
}

/** The words of the hooks' tables, most of which are values of `data-mv-part`. */
function hookLines() {
  const [hooks] = /^## Hooks.*?^## /ms.exec(read('docs/styling.md'));
  return hooks.match(/(?<=`(::part\()?)[a-z][a-z-]*(?=\)?`)/g).map((name) => `hook ${name}`);
}

/** The texts in a constant of a file that cannot be loaded without a browser. */
function textsOf(file, constant) {
  const [, list] = new RegExp(`const ${constant} = \\[(.*?)\\n\\]`, 's').exec(read(`src/components/${file}`));
  return list.match(/(?<=')[\w-]+(?=')/g);
}

/** A signature that has grown still keeps the promise of its narrower form, so both are listed. */
function withNarrowerForm(line) {
  const withoutSymfony = line.replace(/ readonly symfony: [^;]*;/, '');
  const narrower = withoutSymfony
    .replace(/(?<=MvGrid: columns\?: readonly )\(Column<T> \| ButtonColumn<T>\)/, 'Column<T>')
    .replace(/(?<= Filter\b.*) \| InCondition/, '')
    .replace(/(?<=\/server function crudHandler<.*), Transaction( = unknown)?/g, '')
    .replace(/(?<=CrudOptions: store: Store)<Transaction>$/, '')
    .replace(/(?<=function tableHandlers<.*TablesOptions<Context), Database/, '')
    .replace(/(?<=function sqlStore<.*)options(\?: SqlStoreOptions\): Store)<.*/, '{ read, lists }$1')
    .replace(/(?<=SqlStoreOptions: lists.*) softDelete\?: string;/, '')
    .replace(/(?<=MvGrid: protocol\?: )string$/, "'odata'")
    .replace(/(?<=mvcct: .*) (clearDrafts|configure|DataSourceError|registerProtocol): typeof \w+;/g, '');
  return [line, withoutSymfony, narrower];
}

export function surface() {
  const lines = [
    ...Object.keys(entries).flatMap((entry) => (entries[entry] ? `entry ${entry}` : [])),
    ...exportLines().flatMap(withNarrowerForm),
    ...elementLines(),
    ...documentedLines(),
    ...hookLines(),
    ...textsOf('rows/action-names.ts', 'ACTIONS').map((name) => `action ${name}`),
    ...['TEXTS', 'FLAGS']
      .flatMap((list) => textsOf('rows/columns/columns.ts', list))
      .map((name) => `header cell ${name}`),
    ...Object.keys(crudMessages).map((key) => `handler message ${key}`),
    ...Object.keys(mvcct).map((name) => `mvcct ${name}`),
    ...Object.keys(messages).map((key) => `message ${key}`),
    ...Object.entries(SETTINGS).flatMap(([part, settings]) =>
      Object.keys(settings).map((name) => `definition ${part} ${name}`),
    ),
  ];
  return [...new Set(lines)].sort();
}

if (import.meta.main) writeFileSync('public-surface.txt', `${surface().join('\n')}\n`);
