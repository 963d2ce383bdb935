import { setCustomElementsManifest } from '@storybook/web-components-vite';
import manifest from '../custom-elements.json';
import '../src/components/theme.css';
import '../src/define/index.ts';
import '../stories/stories.css';
import { frame } from './frame.js';
import { markupOf } from './markup.js';

setCustomElementsManifest(manifest);

const choice = (title, icon, items) => ({
  description: title,
  toolbar: { title, icon, items, dynamicTitle: true },
});

export default {
  tags: ['autodocs'],
  decorators: [frame],
  parameters: {
    docs: {
      source: {
        transform: (_, context) =>
          markupOf(context.originalStoryFn(context.args, context), context.parameters),
      },
    },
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
    server: choice('Back end', 'database', ['aspnet', 'spring', 'php', 'express', 'rails', 'django', 'json']),
  },
};
