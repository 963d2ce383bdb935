import { ACCEPT_SYNTAX, acceptedTypes } from '../values/file-rules.ts';
import { DefinitionError, type FieldDefinition } from './definition.ts';

const OF_FILES = ['accept', 'maxSize'] as const;
const NOT_OF_FILES = [
  'multiple',
  'items',
  'itemsUrl',
  'default',
  'pattern',
  'minLength',
  'unique',
  'formula',
] as const;

/** Checks that a `file` field has only settings that it can honour, and that no other field has those of a file. */
export function checkFile(field: Omit<FieldDefinition, 'field'>, path: string): void {
  if (field.item?.type === 'file') {
    throw new DefinitionError(
      `${path}.item`,
      'Expected a plain value. Give the list fields, with a file among them.',
    );
  }
  const misplaced = (field.type === 'file' ? NOT_OF_FILES : OF_FILES).find((name) => field[name]);
  if (misplaced) throw new DefinitionError(`${path}.${misplaced}`, 'Expected none on a field of this type.');
  if (!acceptedTypes(field.accept)) throw new DefinitionError(`${path}.accept`, `Expected ${ACCEPT_SYNTAX}.`);
}
