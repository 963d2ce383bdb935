import { sheetMessages } from './sheet-texts.ts';
import { type Placeholders, translate } from './messages.ts';

export function tell(
  grid: Element,
  key: keyof typeof sheetMessages | (string & {}),
  values?: Placeholders,
): string {
  return translate(grid, sheetMessages, key, values);
}
