import { runScenario } from './support/scenario.js';
import { runListScenario } from './support/list-scenario.js';

const example = runScenario('spring');
runListScenario(example, {
  filter: [{ field: 'price', op: 'eq', value: 14 }],
  passes: ({ price }) => price === 14,
  hasVersions: true,
});
