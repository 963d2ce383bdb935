// Storybook lists only MDX files, so each page of the manual gets a small one that imports its Markdown.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { toId } from 'storybook/internal/csf';

const FOLDER = resolve('.storybook/manual/pages');
const INDEX = 'docs/README.md';

const headingOf = (path) => /^# (.*)/.exec(readFileSync(path, 'utf8'))[1].replaceAll('`', '');

/** The sidebar's title for each file, in the groups and the order of the manual's index. */
function readTitles() {
  const titles = new Map([[INDEX, 'Manual/Contents']]);
  for (const section of readFileSync(INDEX, 'utf8').split(/^## /m).slice(1)) {
    const [group] = section.split('\n');
    for (const [, file] of section.matchAll(/\]\(([\w/-]+\.md)/g)) {
      const path = `docs/${file}`;
      if (!titles.has(path)) titles.set(path, `Manual/${group}/${headingOf(path).replaceAll('/', ' or ')}`);
    }
  }
  return [...titles];
}

/** Writes the MDX files, and `ids.json` for the links between them. Returns their folder. */
export function writeManualPages() {
  const titles = readTitles();
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const [index, [path, title]] of titles.entries()) {
    const page = `import { Meta } from '@storybook/addon-docs/blocks';
import { ManualPage } from '../manual-page.js';
import text from '../../../${path}?raw';

<Meta title="${title}" />

<ManualPage path="${path}" text={text} />
`;
    writeFileSync(`${FOLDER}/${String(index).padStart(3, '0')}.mdx`, page);
  }
  const ids = titles.map(([path, title]) => [path, toId(title, 'docs')]);
  writeFileSync(`${FOLDER}/ids.json`, JSON.stringify(Object.fromEntries(ids)));
  return FOLDER;
}
