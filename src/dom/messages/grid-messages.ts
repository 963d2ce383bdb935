import { gridMessages } from './grid-texts.ts';
import { type Placeholders, translate } from './messages.ts';

export type GridMessage = keyof typeof gridMessages;

export function say(grid: Element, key: GridMessage, values?: Placeholders): string {
  return translate(grid, gridMessages, key, values);
}
