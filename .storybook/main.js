import { writeManualPages } from './manual/write-pages.js';

export default {
  framework: '@storybook/web-components-vite',
  // The sidebar has this order.
  stories: [
    './introduction.mdx',
    './theme.stories.js',
    { directory: '../stories', files: '*.stories.js', titlePrefix: 'Components' },
    { directory: writeManualPages(), files: '*.mdx' },
  ],
  // For the pictures. At /docs, the dev server would serve these files in place of the imported Markdown.
  staticDirs: [{ from: '../docs', to: '/files/docs' }],
  addons: ['@storybook/addon-docs'],
  // The toolbar's theme sets the background, and no story has actions or a play function.
  features: {
    actions: false,
    backgrounds: false,
    interactions: false,
    sidebarOnboardingChecklist: false,
    menuOnboardingChecklist: false,
  },
  // The markup to copy has the source of the stories' functions.
  viteFinal: (config) => ({ ...config, build: { ...config.build, minify: false } }),
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
