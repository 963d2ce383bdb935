import { runScenario } from './support/scenario.js';

runScenario('django');
