import { runScenario } from './support/scenario.js';

runScenario('rails');
