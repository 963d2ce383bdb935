import { gridMessages } from './grid-texts.ts';
import { type Placeholders, translate } from './messages.ts';
import { queryMessages } from './query-texts.ts';

const english = { ...gridMessages, ...queryMessages };

export type QueryMessage = keyof typeof english;

export function say(grid: Element, key: QueryMessage, values?: Placeholders): string {
  return translate(grid, english, key, values);
}
