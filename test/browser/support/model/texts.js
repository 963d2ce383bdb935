// A model's value as the text that is shown, exported or pasted.
import { isRefused } from './model.js';

function textOf(kind, column, value) {
  if (value === null || isRefused(value)) return value?.text ?? '';
  return column.samples?.find((sample) => sample.value === value)[kind] ?? String(value);
}

export const shownText = (column, value) => textOf('shown', column, value);

export const exportedText = (column, value) => textOf('exported', column, value);

/** Tab-separated, as another spreadsheet would copy it. */
export function clipboardText(lines) {
  const quote = (text) => (/["\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return lines.map((texts) => `${texts.map(quote).join('\t')}\n`).join('');
}
