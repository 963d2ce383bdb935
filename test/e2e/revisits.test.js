import { revisitTests } from './support/revisits.js';

revisitTests('chromium');
