import 'mv-controls/define/grid.js';

export { mount } from './mount.js';
