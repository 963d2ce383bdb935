import { Markdown, useOf } from '@storybook/addon-docs/blocks';
import { createElement } from 'react';
import reference from '../../docs/reference.md?raw';
import manualIds from './pages/ids.json';

const ids = { ...manualIds, 'README.md': 'introduction--docs' };

/** Makes a heading's anchor as GitHub does, so that one link works in both places. */
const slugify = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

/** Points the relative links of the file at `path` to the site's pages and pictures. */
function withSiteLinks(text, path) {
  return text.replace(/(?<=\]\()[\w./-]+\.(md|png)(#[^)]*)?(?=\))/g, (link, type, hash = '') => {
    const file = new URL(link, `file:///${path}`).pathname.slice(1);
    return type === 'md' ? `?path=/docs/${ids[file]}${hash}` : `files/${file}`;
  });
}

/** Renders the Markdown `text` of the project's file at `path`. */
export function ManualPage({ path, text }) {
  return createElement(Markdown, { options: { slugify } }, withSiteLinks(text, path));
}

/** The reference's section on the tag of the current stories. */
export function TagReference() {
  const { tag } = useOf('meta').preparedMeta.parameters;
  const section = reference.split(/^(?=## )/m).find((each) => slugify(each.split('\n')[0]) === `-${tag}`);
  const text = section.replaceAll('](#', '](reference.md#');
  return createElement(ManualPage, { path: 'docs/reference.md', text });
}
