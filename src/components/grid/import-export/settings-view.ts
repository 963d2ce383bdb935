/** The controls that say how a file is read, and how its rows are matched. */

import { html, nothing } from 'lit';
import { langOf } from '../../../dom/messages/messages.ts';
import { tell } from '../../../dom/messages/sheet-messages.ts';
import { numericOrder } from '../../../values/date-order.ts';
import { columnLetters, isFilled, textOfCell } from '../../../workbook/cells.ts';
import { decode, DELIMITERS, ENCODINGS, sampleIn } from '../../../workbook/csv-file.ts';
import { KEY_HEADER } from '../../../workbook/export-record.ts';
import { topRows } from '../../../workbook/header.ts';
import type { GridHost } from '../grid-host.ts';
import type { FileSettings, ImportFile } from './import-file.ts';
import { keyPlaces, type MatchBy } from './matching.ts';
import { decimalMarkIn } from '../../../workbook/notation.ts';

type Option<Value> = readonly [value: Value, text: string];
type Change = <Name extends keyof FileSettings>(name: Name, value: FileSettings[Name]) => void;

const SAMPLE_BYTES = 100_000;

/** A select with nothing chosen is a question, which must be answered. */
export function choice<Value>(
  name: string,
  label: string,
  options: readonly Option<Value>[],
  chosen: Value | undefined,
  choose: (value: Value) => void,
): unknown {
  const isOpen = !options.some(([value]) => value === chosen);
  const onChange = ({ target }: { target: HTMLSelectElement }) => {
    const option = options[Number(target.value)];
    if (option) choose(option[0]);
  };
  return html`<label>
    <span>${label}</span>
    <select name=${name} ?required=${isOpen} @change=${onChange}>
      <option value="" disabled hidden .selected=${isOpen}></option>
      ${options.map(([value, text], at) => html`<option value=${at} .selected=${value === chosen}>${text}</option>`)}
    </select>
  </label>`;
}

export function checkbox(
  name: string,
  label: string,
  isChecked: boolean,
  toggle: (isChecked: boolean) => void,
): unknown {
  const onChange = ({ target }: { target: HTMLInputElement }) => toggle(target.checked);
  return html`<label
    ><input type="checkbox" name=${name} .checked=${isChecked} @change=${onChange} /> ${label}</label
  >`;
}

export function fileSettings({ host }: GridHost, file: ImportFile, change: Change): unknown {
  const { ambiguous, bytes, hasTexts, rows, settings, sheets } = file;
  const select = <Name extends keyof FileSettings>(
    name: Name,
    options: Option<FileSettings[Name]>[],
    assumed?: FileSettings[Name],
  ) =>
    choice(name, tell(host, `${name}Setting`), options, settings[name] ?? assumed, (value) =>
      change(name, value),
    );
  const locale = langOf(host);
  // Where no text is ambiguous, the page's own notation is as good as any.
  const ownMark = decimalMarkIn(locale);
  const ownOrder = numericOrder(locale) as FileSettings['dateOrder'];
  const isCsv = !!bytes && !sheets;
  const rowText = (index: number) =>
    (rows?.[index] ?? []).filter(isFilled).map(textOfCell).join(', ').slice(0, 40);
  const delimiters = [...new Set([...DELIMITERS, settings.delimiter ?? ','])];
  return html`<div data-mv-part="settings">
    ${
      sheets && sheets.length > 1
        ? select(
            'sheet',
            sheets.map(({ name }, at) => [at, name]),
          )
        : nothing
    }
    ${isCsv ? select('encoding', encodingsOf(bytes, settings.encoding)) : nothing}
    ${
      settings.delimiter
        ? select(
            'delimiter',
            delimiters.map((each) => [each, each === '\t' ? tell(host, 'tab') : each]),
          )
        : nothing
    }
    ${
      rows && topRows(rows).length > 0
        ? select(
            'header',
            topRows(rows).map((at) => [at, `${at + 1}: ${rowText(at)}`]),
          )
        : nothing
    }
    ${
      file.body && (isCsv || hasTexts.number)
        ? select(
            'decimalMark',
            [
              ['.', '1,234.56'],
              [',', '1.234,56'],
            ],
            ambiguous.number ? undefined : ownMark,
          )
        : nothing
    }
    ${
      file.body && (isCsv || hasTexts.date)
        ? select(
            'dateOrder',
            [
              ['dmy', '31/12/2026'],
              ['mdy', '12/31/2026'],
              ['ymd', '2026/12/31'],
            ],
            ambiguous.date ? undefined : ownOrder,
          )
        : nothing
    }
  </div>`;
}

const encodings = new WeakMap<Uint8Array, Option<string>[]>();

/** Each with a word of the file as that encoding reads it. Those that cannot read the file are left out. */
function encodingsOf(bytes: Uint8Array, chosen: string | undefined): Option<string>[] {
  const known = encodings.get(bytes);
  if (known) return known;
  const head = bytes.subarray(
    0,
    bytes.length > SAMPLE_BYTES ? bytes.lastIndexOf(10, SAMPLE_BYTES) + 1 : undefined,
  );
  const fits = (name: string) =>
    name === chosen || (!name.startsWith('utf-16') && decode(head, name) !== undefined);
  const options = ENCODINGS.filter(fits).map((name): Option<string> => {
    const sample = name.startsWith('utf-16') ? '' : sampleIn(bytes, name);
    return [
      name,
      name
        .toUpperCase()
        .replace(/WINDOWS|MACINTOSH|SHIFT/, (word) => word.charAt(0) + word.slice(1).toLowerCase()) +
        (sample && `: ${sample}`),
    ];
  });
  encodings.set(bytes, options);
  return options;
}

export function mappingSettings({ host }: GridHost, file: ImportFile, change: Change): unknown {
  const { columns, headers, settings } = file;
  const options: Option<number>[] = [
    [-1, tell(host, 'leaveOut')],
    ...columns.map(({ label }, place): Option<number> => [place, label]),
  ];
  const select = (name: string, at: number) =>
    choice(
      `column${at}`,
      name.trim().slice(0, 60) || columnLetters(at),
      options,
      settings.mapping?.[at] ?? -1,
      (place) => {
        const others = (own: number | undefined) => (own === place ? undefined : own);
        change(
          'mapping',
          headers.map((_, each) =>
            each === at ? (place < 0 ? undefined : place) : others(settings.mapping?.[each]),
          ),
        );
      },
    );
  return html`<fieldset data-mv-part="settings">
    <legend>${tell(host, 'mappingSetting')}</legend>
    ${headers.map((name, at) => (name === KEY_HEADER ? nothing : select(name, at)))}
  </fieldset>`;
}

export function matchSettings(
  { host, store }: GridHost,
  file: ImportFile,
  by: MatchBy,
  choose: (by: MatchBy) => void,
): unknown {
  const shownKey = keyPlaces(file, store.keyFields);
  const places = by === 'key' ? [] : by;
  const box = (place: number) =>
    checkbox(`match${place}`, file.columns[place]?.label ?? '', places.includes(place), (isChecked) =>
      choose(isChecked ? [...places, place] : places.filter((each) => each !== place)),
    );
  const mapped = [...file.columns.keys()].filter((place) => file.settings.mapping?.includes(place));
  return html`<fieldset data-mv-part="choices">
    <legend>${tell(host, 'matchSetting')}</legend>
    ${shownKey || file.hasKeys ? checkbox('matchKey', tell(host, 'rowKey'), by === 'key', (isChecked) => choose(isChecked ? 'key' : [])) : nothing}
    ${mapped.filter((place) => shownKey?.length !== 1 || shownKey[0] !== place).map(box)}
  </fieldset>`;
}
