import { draftTests } from '../e2e/support/drafts.js';

draftTests('webkit');
