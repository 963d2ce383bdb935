import { runScenario } from './support/scenario.js';

runScenario('laravel');
