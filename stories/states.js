export const LONG_TEXT =
  'Rindfleischetikettierungsüberwachungsaufgabenübertragungsgesetz, in the edition with notes, tables and an index';

/** A source of rows or items that never answers. */
export const never = () => new Promise(() => undefined);
