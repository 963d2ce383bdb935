// A story as a whole page to copy: its HTML, the styles that it uses, and a script for its properties.
import styles from '../stories/stories.css?raw';

const FILES = '/node_modules/mv-controls/dist';

const indent = (text) => text.replace(/^(?=.)/gm, '  ');

/** The bundler indents with tabs, and as deep as the function stands in its file. */
function sourceOf(code) {
  const [depth] = /(?<=\n)\t*(?=.*$)|$/.exec(code);
  return String(code).replaceAll(`\n${depth}`, '\n').replaceAll('\t', '  ');
}

/** A function that uses other things of its story says in `source` how to write it. */
function literalOf(value) {
  if (typeof value === 'function') return value.source ?? sourceOf(value);
  if (value?.['~standard']) {
    return literalOf({ ...value['~standard'].jsonSchema.input({ target: 'draft-2020-12' }) });
  }
  if (value?.source) return value.source;
  if (Array.isArray(value)) {
    const items = value.map(literalOf);
    const isLong = value.some((each) => typeof each === 'object');
    return isLong ? `[\n${indent(items.join(',\n'))},\n]` : `[${items.join(', ')}]`;
  }
  if (!value || typeof value !== 'object') return String(JSON.stringify(value)).replaceAll('</', '<\\/');
  const nameOf = (key) => (/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key));
  return `{ ${Object.entries(value)
    .map(([key, each]) => `${nameOf(key)}: ${literalOf(each)}`)
    .join(', ')} }`;
}

/** Writes attributes as people do: without an empty value, and JSON in single quotes. */
const tidy = (html) =>
  html
    .replace(/(?<! name)=""/g, '')
    .replace(/="([^"']*&quot;[^"']*)"/g, (_, value) => `='${value.replaceAll('&quot;', '"')}'`);

/** The rules of stories.css that have a selector whose first class or tag is in `html`. */
function rulesFor(html) {
  const isUsed = ([, dot, name]) => new RegExp(dot ? `class="[^"]*\\b${name}\\b` : `<${name}\\b`).test(html);
  return styles
    .trim()
    .split('\n\n')
    .filter((rule) => [...rule.matchAll(/^(\.?)([\w-]+)/gm)].some(isUsed));
}

/** It finds every element first, since a tag that has its data may add tags of its own. */
function scriptOf(bindings) {
  const variables = new Map();
  const lines = bindings.map(({ tag, index, name, value, isListener }) => {
    const variable =
      tag.replace('mv-', '').replace(/-(.)/g, (_, letter) => letter.toUpperCase()) + (index ? index + 1 : '');
    variables.set(variable, index ? `querySelectorAll('${tag}')[${index}]` : `querySelector('${tag}')`);
    return isListener
      ? `${variable}.addEventListener('${name}', ${literalOf(value)});`
      : `${variable}.${name} = ${literalOf(value)};`;
  });
  return [...[...variables].map(([variable, query]) => `const ${variable} = document.${query};`), ...lines];
}

/** `parameters.script` is any other code that the story needs, and `theme` any rule for the custom properties. */
export function markupOf({ html, bindings }, { globals, name, parameters }, theme) {
  const { density, direction, locale, server } = globals;
  const form = `<form class="example" method="post">\n${indent(tidy(html))}\n</form>`;
  const rules = [`:root {\n  color-scheme: ${globals.theme};\n}`, theme, ...rulesFor(form)].filter(Boolean);
  const script = [parameters.script, ...scriptOf(bindings)].filter(Boolean).join('\n');
  return [
    '<!doctype html>',
    `<html lang="${locale}" dir="${direction}" data-mv-server="${server}" data-mv-density="${density}">`,
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width">',
    `<title>${name}</title>`,
    `<link rel="stylesheet" href="${FILES}/mv-controls.css">`,
    `<script type="module" src="${FILES}/mv-controls.js"></script>`,
    `<style>\n${indent(rules.join('\n'))}\n</style>\n`,
    form,
    ...(script ? [`\n<script type="module">\n${indent(script)}\n</script>`] : []),
  ].join('\n');
}
