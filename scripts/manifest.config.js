import { readdirSync } from 'node:fs';

const tags = readdirSync('src/define')
  .map((file) => file.replace('.ts', ''))
  .filter((name) => !['index', 'drafts', 'formulas'].includes(name));

/** Leaves only the elements' public members: the manifest is read by editors, Storybook and framework typings. */
const publicSurface = {
  name: 'public-surface',
  packageLinkPhase({ customElementsManifest: manifest }) {
    manifest.modules = manifest.modules.filter(({ declarations }) =>
      declarations.some(({ tagName }) => tagName),
    );
    for (const module of manifest.modules) {
      module.path = module.path.replace(/^src\/(.*)\.ts$/, 'dist/lib/$1.js');
      for (const { declaration } of module.exports) declaration.module = module.path;
      module.declarations = module.declarations.filter(({ tagName }) => tagName);
      for (const element of module.declarations) {
        // The analyzer also takes what a constructor assigns for a member, however it is marked.
        element.members = element.members.filter(
          ({ name, privacy = 'public' }) =>
            privacy === 'public' && !/^#|Callback$|^(role|parts|model)$/.test(name),
        );
        // The analyzer takes the cause in `new ChangeEvent('edit')` for an event's name.
        element.events = (element.events ?? []).filter(({ name }) => name.startsWith('mv-'));
        element.superclass = { name: 'ReactiveElement', package: 'lit' };
        for (const item of [...element.members, ...element.attributes, ...element.events]) {
          delete item.inheritedFrom;
        }
      }
    }
  },
};

export default {
  globs: [...tags.map((tag) => `src/components/${tag}/${tag}.ts`), 'src/components/**/*-element.ts'],
  litelement: true,
  packagejson: false,
  plugins: [publicSurface],
};
