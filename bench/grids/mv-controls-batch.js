import { mount as mountInMode } from './mv-controls.js';

/** Every cell is an input. */
export const mount = (...given) => mountInMode(...given, 'batch');
