import { gridMessages } from './grid-texts.ts';
import { type Placeholders, translate } from './messages.ts';
import { screenMessages } from './screen-texts.ts';

const messages = { ...gridMessages, ...screenMessages };

export function say(grid: Element, key: keyof typeof messages, values?: Placeholders): string {
  return translate(grid, messages, key, values);
}
