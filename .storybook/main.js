export default {
  framework: '@storybook/web-components-vite',
  stories: ['../stories/*.stories.js'],
  addons: ['@storybook/addon-docs'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
