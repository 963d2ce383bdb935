import { revisitTests } from '../e2e/support/revisits.js';

revisitTests('firefox');
