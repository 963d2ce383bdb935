import { runScenario } from './support/scenario.js';
import { testFingerprintedFile } from './support/fingerprints.js';
import { runListScenario } from './support/list-scenario.js';

const example = runScenario('django');
testFingerprintedFile(example);
runListScenario(example);
