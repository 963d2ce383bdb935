// Writes, from the manifest, the tags' typings for React and Vue and their completion data for editors.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const elements = read('custom-elements.json').modules.flatMap(({ declarations }) => declarations);

const camelCase = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const member = (name, type, description) =>
  `${description ? `  /** ${description} */\n` : ''}  '${name}'?: ${type};`;
const choicesOf = ({ type }) => [...(type?.text ?? '').matchAll(/'([^']+)'/g)].map(([, name]) => ({ name }));

/** The manifest's types are texts that name private and generic types, so each is looked up on the class. */
function propsOf({ name, tagName, members, attributes, events }, handlerName) {
  const element = `mv.${name}${members.some((each) => each.name === 'rows') ? '<any>' : ''}`;
  const props = new Map();
  for (const { kind, name: field, readonly, description } of members) {
    if (kind !== 'field' || readonly) continue;
    const wider = field === 'value' ? ' | number | null' : '';
    props.set(field, member(field, `${element}['${field}']${wider}`, description));
  }
  for (const { name: attribute, fieldName = attribute, type, description } of attributes) {
    if (attribute === 'value') continue;
    const text = /^number/.test(type?.text)
      ? ' | `${number}`'
      : /^(min|max|step)$/.test(attribute)
        ? ' | number'
        : '';
    for (const key of [attribute, fieldName]) {
      props.set(key, member(key, `${element}['${fieldName}']${text}`, description));
    }
  }
  for (const { name: event, description } of events) {
    const handler = `(event: HTMLElementEventMap['${event}'] & { currentTarget: ${element} }) => unknown`;
    props.set(event, member(handlerName(event), handler, description));
  }
  return {
    tagName,
    name,
    element,
    declaration: `interface ${name}Props {\n${[...props.values()].join('\n')}\n}`,
  };
}

function typings(imports, handlerName, augment) {
  const tags = elements.map((element) => propsOf(element, handlerName));
  const declarations = tags.map(({ declaration }) => declaration);
  return [`${imports}\nimport type * as mv from '../lib/index.js';`, ...declarations, augment(tags)].join(
    '\n\n',
  );
}

const react = typings(
  "import type { DetailedHTMLProps, HTMLAttributes } from 'react';",
  (event) => `on${event}`,
  (
    tags,
  ) => `type Tag<Element, Props> = Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, keyof Props> & Props;

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
${tags.map(({ tagName, name, element }) => `      '${tagName}': Tag<${element}, ${name}Props>;`).join('\n')}
    }
  }
}
`,
);

const vue = typings(
  "import type { HTMLAttributes, PublicProps } from 'vue';",
  (event) => camelCase(`on-${event}`),
  (
    tags,
  ) => `type Tag<Element, Props> = new () => Element & { $props: Omit<HTMLAttributes, keyof Props> & PublicProps & Props };

declare module 'vue' {
  interface GlobalComponents {
${tags.map(({ tagName, name, element }) => `    '${tagName}': Tag<${element}, ${name}Props>;`).join('\n')}
  }
}
`,
);

/** VS Code's custom data. */
const htmlData = {
  version: 1.1,
  tags: elements.map(({ tagName, description, attributes }) => ({
    name: tagName,
    description,
    attributes: attributes.map((attribute) => ({
      name: attribute.name,
      description: attribute.description,
      ...(attribute.type?.text === 'boolean' ? { valueSet: 'v' } : { values: choicesOf(attribute) }),
    })),
  })),
};

/** The same for JetBrains's editors. */
const described = ({ name, description }) => ({ name, description });
const webTypes = {
  name: 'mv-controls',
  version: read('package.json').version,
  'description-markup': 'markdown',
  contributions: {
    html: {
      elements: elements.map(({ tagName, description, attributes, members, events }) => ({
        name: tagName,
        description,
        attributes: attributes.map(described),
        js: {
          properties: members.filter(({ kind }) => kind === 'field').map(described),
          events: events.map(described),
        },
      })),
    },
  },
};

mkdirSync('dist/types', { recursive: true });
writeFileSync('dist/types/react.d.ts', react);
writeFileSync('dist/types/vue.d.ts', vue);
writeFileSync('dist/html-data.json', JSON.stringify(htmlData));
writeFileSync('dist/web-types.json', JSON.stringify(webTypes));
