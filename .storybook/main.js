export default {
  framework: '@storybook/web-components-vite',
  features: { docgenServer: true },
  stories: ['../stories/*.stories.js'],
  addons: ['@storybook/addon-docs'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
