import '../src/components/theme.css';
import '../src/define/index.ts';
import '../stories/stories.css';
import { describeControls } from './controls.js';
import DocsPage from './docs-page.mdx';
import './frame.css';
import { frame } from './frame.js';
import { adapters } from '../src/server-adapters/index.ts';

const choice = (title, icon, items) => ({
  description: title,
  toolbar: { title, icon, items, dynamicTitle: true },
});

export default {
  tags: ['autodocs'],
  decorators: [frame],
  argTypesEnhancers: [describeControls],
  parameters: {
    controls: { disableSaveFromUI: true },
    // The frame shows the markup, in a story and on a docs page alike.
    docs: { page: DocsPage, codePanel: false, canvas: { sourceState: 'none' }, source: { type: 'code' } },
  },
  initialGlobals: {
    theme: 'light',
    density: 'comfortable',
    locale: 'en',
    direction: 'ltr',
    server: 'aspnet',
  },
  globalTypes: {
    theme: choice('Theme', 'mirror', ['light', 'dark']),
    density: choice('Density', 'collapse', ['comfortable', 'compact']),
    locale: choice('Locale', 'globe', [
      'en',
      'en-IN',
      'de',
      'de-CH',
      'fr',
      'es',
      'it',
      'pt',
      'ja',
      'zh',
      'ar-EG',
    ]),
    direction: choice('Direction', 'transfer', ['ltr', 'rtl']),
    server: choice('Back end', 'database', Object.keys(adapters)),
  },
};
