import { defineGrid, editing, querying, scrolling } from 'mv-controls/grid';

// The features that Tabulator is measured with.
defineGrid(querying, scrolling, editing);

export { mount } from './mount.js';
