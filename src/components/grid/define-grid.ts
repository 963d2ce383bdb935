import { define } from '../../dom/define.ts';
import { isObject } from '../../values/path.ts';
import { connected } from '../rows/registry.ts';
import { definedFeatures, GridElement } from './grid-element.ts';
import type { GridFeature } from './grid-host.ts';

/** Registers `<mv-grid>` with these features. A later call adds to an earlier one, for existing grids too. */
export function defineGrid(...features: GridFeature[]): void {
  for (const feature of features as unknown[]) {
    if (!isObject(feature) || typeof feature.start !== 'function') {
      throw new TypeError("defineGrid takes the features that 'mv-controls/grid' exports, such as editing.");
    }
  }
  for (const feature of features) definedFeatures.add(feature);
  define('mv-grid', GridElement);
  // A page's first number format takes some 15 ms to make, which are better spent while the rows are on their way.
  if (typeof requestIdleCallback === 'function') requestIdleCallback(() => new Intl.NumberFormat().format(0));
  for (const { host } of connected) if (host instanceof GridElement) host.requestUpdate();
}
