// A story's template as plain HTML, with a script for what it sets as properties.
const escape = (text) =>
  String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

/** A function that uses other things of its story says in `source` how to write it. */
function literalOf(value) {
  if (typeof value === 'function') return value.source ?? String(value);
  if (value?.['~standard']) {
    return literalOf({ ...value['~standard'].jsonSchema.input({ target: 'draft-2020-12' }) });
  }
  if (value?.source) return value.source;
  if (Array.isArray(value)) {
    return `[${value.map((each) => `${typeof each === 'object' ? '\n    ' : ''}${literalOf(each)}`).join(', ')}]`;
  }
  if (!value || typeof value !== 'object') return String(JSON.stringify(value)).replaceAll('</', '<\\/');
  const nameOf = (key) => (/^[a-z]\w*$/i.test(key) ? key : JSON.stringify(key));
  return `{ ${Object.entries(value)
    .map(([key, each]) => `${nameOf(key)}: ${literalOf(each)}`)
    .join(', ')} }`;
}

/** `script` is what else the story needs. */
export function markupOf(template, { script }) {
  const lines = script ? [`  ${script}`] : [];
  let text = '';

  function write(part) {
    if (Array.isArray(part)) return part.forEach(write);
    if (!part?.strings) return void (text += escape(part ?? ''));
    for (const [index, string] of part.strings.entries()) {
      const [binding = '', sign, name] = /\s+([.?@]?)([\w-]+)=$/.exec(string) ?? [];
      const value = part.values[index];
      text += string.slice(0, string.length - binding.length);
      if (!binding) write(value);
      else if (sign === '.') {
        const tags = [...text.matchAll(/<([\w-]+)/g)].map(([, tag]) => tag);
        const place = tags.filter((tag) => tag === tags.at(-1)).length - 1;
        const target = place
          ? `querySelectorAll('${tags.at(-1)}')[${place}]`
          : `querySelector('${tags.at(-1)}')`;
        lines.push(`  document.${target}.${name} = ${literalOf(value)};`);
      } else if (sign === '?') text += value ? ` ${name}` : '';
      else if (!sign) text += ` ${name}="${escape(value)}"`;
    }
  }

  write(template);
  const indent = /\n( *)[^\n]*$/.exec(text)?.[1] ?? '';
  const html = text.replaceAll(`\n${indent}`, '\n').replace(/\s+>/g, '>');
  return lines.length > 0 ? `${html}\n<script type="module">\n${lines.join('\n')}\n</script>` : html;
}
