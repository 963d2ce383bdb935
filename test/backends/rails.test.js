import { runScenario } from './support/scenario.js';
import { runListScenario } from './support/list-scenario.js';

const example = runScenario('rails');
runListScenario(example, { hasVersions: true });
