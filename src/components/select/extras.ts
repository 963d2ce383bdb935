import { Fill } from '../inputs/lookups/fill.ts';
import type { MvSelect } from './select.ts';

export function startFill(host: MvSelect): Fill {
  return new Fill(host, () => {
    const { chosen, defaults } = host.choice;
    return { item: chosen[0], initial: defaults[0]?.value ?? '', isTyped: false };
  });
}
