// Writes docs/reference.md from the manifest and the English messages.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import messages from '../src/dom/messages/locales/en.ts';

const FILE = 'docs/reference.md';
const elements = JSON.parse(readFileSync('custom-elements.json', 'utf8'))
  .modules.flatMap(({ declarations }) => declarations)
  .sort((a, b) => a.tagName.localeCompare(b.tagName));

const cell = (text = '') => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');
const code = (text) => (text ? `\`${text}\`` : '');
const typeOf = ({ type }) => code(type?.text.replace(' | undefined', ''));

function table(head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map(
    (cells) => `| ${cells.map((each) => cell(each)).join(' | ')} |`,
  );
  return rows.length > 0 ? lines.join('\n') : '';
}

function section({ tagName, description, members, attributes, events, slots = [], cssParts = [] }) {
  const attributeOf = ({ name }) =>
    attributes.find(({ fieldName, name: own }) => (fieldName ?? own) === name)?.name;
  const call = ({ name, parameters = [], static: isStatic }) =>
    `${isStatic ? 'static ' : ''}${name}(${parameters.map((each) => each.name).join(', ')})`;
  const ofKind = (wanted) => members.filter(({ kind }) => kind === wanted);
  return [
    `## \`<${tagName}>\``,
    description,
    table(
      ['Property', 'Attribute', 'Type', 'Meaning'],
      ofKind('field').map((each) => [
        code(each.name),
        each.readonly ? 'read-only' : code(attributeOf(each)),
        typeOf(each),
        each.description,
      ]),
    ),
    table(
      ['Method', 'Gives', 'Meaning'],
      ofKind('method').map((each) => [code(call(each)), typeOf(each.return ?? {}), each.description]),
    ),
    table(
      ['Event', 'Type', 'Meaning'],
      events.map((each) => [code(each.name), typeOf(each), each.description]),
    ),
    table(
      ['Slot', 'Meaning'],
      slots.map((each) => [code(each.name) || 'default', each.description]),
    ),
    table(
      ['Part', 'Meaning'],
      cssParts.map((each) => [code(each.name), each.description]),
    ),
  ];
}

const page = [
  '# Reference',
  'Written by `npm run manifest`, from the source. The other pages say how to use all this.',
  [...elements.map(({ tagName }) => `[${tagName}](#${tagName})`), '[messages](#messages)'].join(' · '),
  ...elements.flatMap(section),
  '## Messages',
  'Those marked with a star have plurals. [Languages](languages.md) says how to change them.',
  Object.entries(messages)
    .map(([key, message]) => `- \`${key}\`${message.other ? '\\*' : ''}: ${message.other ?? message}`)
    .join('\n'),
];
writeFileSync(FILE, await format(page.join('\n\n'), { ...(await resolveConfig(FILE)), filepath: FILE }));
