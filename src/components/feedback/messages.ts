/** Text with `{placeholders}`, or one text per plural category of its `{count}`. */
type Message = string | (Partial<Record<Intl.LDMLPluralRule, string>> & { other: string });

const english = {
  add: 'Add',
  addType: 'Add {type}',
  delete: 'Delete',
  moveUp: 'Move up',
  moveDown: 'Move down',
  undo: 'Undo',
  redo: 'Redo',
  actions: 'Actions',
  handle: 'Reorder',
  handleHint: 'Drag, or press the arrow keys, to move this row.',
  empty: 'No rows',
  yes: 'Yes',
  no: 'No',
  confirmDelete: 'Delete this row?',
  added: 'Row added at position {position} of {total}.',
  deleted: 'Row deleted.',
  moved: {
    one: 'Row moved to position {position} of {total}.',
    other: '{count} rows moved to position {position} of {total}.',
  },
  transferred: {
    one: 'Row moved to {list}, position {position} of {total}.',
    other: '{count} rows moved to {list}, position {position} of {total}.',
  },
  anotherList: 'another list',
  selected: { one: '{count} row selected.', other: '{count} rows selected.' },
  undone: 'Undone.',
  redone: 'Redone.',
  singleInsert: 'Save the new row before adding another.',
  tooFewRows: {
    one: 'This list needs at least {count} row.',
    other: 'This list needs at least {count} rows.',
  },
  tooManyRows: {
    one: 'This list takes at most {count} row.',
    other: 'This list takes at most {count} rows.',
  },
  fieldLimit:
    'Nothing was sent: the form has {count} fields and the server accepts {limit}. Save fewer rows at a time. ' +
    'The site can also set post="changes", or raise the server’s limit and max-fields.',
  rowLimit:
    'Nothing was sent: the list has {count} rows and the server accepts {limit}. Save fewer rows at a time. ' +
    'The site can also set post="changes", or raise the server’s limit and max-fields.',
} satisfies Record<string, Message>;

export type MessageKey = keyof typeof english;
export type Messages = Partial<Record<MessageKey, Message>>;
export type Placeholders = Record<string, string | number>;

const catalogues = new Map<string, Messages>();

/** Adds or overrides messages for the elements whose nearest `lang` is `lang` or one of its regional forms. */
export function registerMessages(lang: string, messages: Messages): void {
  const key = lang.toLowerCase();
  catalogues.set(key, { ...catalogues.get(key), ...messages });
}

export function translate(
  element: Element & { messages?: Messages },
  key: MessageKey,
  values: Placeholders = {},
): string {
  const lang = langOf(element);
  const subtags = lang.toLowerCase().split('-');
  const registered = subtags.map((_, end) => catalogues.get(subtags.slice(0, end + 1).join('-'))?.[key]);
  const translated = element.messages?.[key] ?? registered.findLast((message) => message !== undefined);
  const message: Message = translated ?? english[key];
  const text =
    typeof message === 'string'
      ? message
      : (message[new Intl.PluralRules(translated ? lang : 'en').select(Number(values.count))] ??
        message.other);
  return text.replace(
    /\{(\w+)\}/g,
    (placeholder, name: string) => values[name]?.toLocaleString(lang) ?? placeholder,
  );
}

function langOf(element: Element): string {
  const lang = element.closest('[lang]')?.getAttribute('lang');
  const root = element.getRootNode();
  if (!lang) return root instanceof ShadowRoot ? langOf(root.host) : 'en';
  try {
    // Servers often write `pt_BR`, which Intl rejects.
    return Intl.getCanonicalLocales(lang.replaceAll('_', '-'))[0] ?? 'en';
  } catch {
    return 'en';
  }
}
