import type { ButtonColumn, Column } from '../rows/columns/columns.ts';

/** Add the names that you give to `registerType` here, by module augmentation. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Apps fill it.
export interface CustomColumnTypes {}

type NumberType = 'integer' | 'unsigned' | 'decimal' | 'currency' | 'percent';
type DateType = 'date' | 'time' | 'datetime' | 'month' | 'week';
type TextType = 'text' | 'multiline' | 'email' | 'tel' | 'url' | 'file';

/** A text may hold a decimal or a date, as APIs send them. A number may be a flag, as SQLite stores it. */
type TypeFor<Value> = unknown extends Value
  ? TextType | NumberType | DateType | 'boolean'
  : Value extends string
    ? TextType | NumberType | DateType
    : Value extends number | bigint
      ? NumberType | (0 extends Value ? 'boolean' : never)
      : Value extends boolean
        ? 'boolean'
        : Value extends Date
          ? DateType
          : Value extends Blob
            ? 'file'
            : never;

type ColumnType<Value, Custom = keyof CustomColumnTypes> =
  Custom | TypeFor<unknown extends Value ? unknown : NonNullable<Value>>;

type Leaf = string | number | bigint | boolean | Date | Blob | readonly unknown[];

/** Each path of a row with its value, to a depth of four. `Gap` is undefined below an optional object. */
type Entry<Row, Prefix extends string = '', Gap = never, Depth extends unknown[] = []> = Row extends Leaf
  ? never
  : Depth['length'] extends 4
    ? never
    : {
        [Name in keyof Row & string]-?:
          | [`${Prefix}${Name}`, Row[Name] | Gap]
          | Entry<NonNullable<Row[Name]>, `${Prefix}${Name}.`, Gap | Missing<Row[Name]>, [...Depth, Name]>;
      }[keyof Row & string];

type Missing<Value> = [Extract<Value, null | undefined>] extends [never] ? never : undefined;

/** The paths that a column's `field` can name, such as `name` and `address.city`. */
export type FieldPath<Row> = Entry<Row>[0];

type Shared<Row> = Omit<Column<Row>, 'field' | 'type' | 'format' | 'displayField' | 'compute'>;

type FieldColumn<Row, Each = Entry<Row>> = Each extends [infer Path, infer Value]
  ? Shared<Row> & {
      field: Path;
      type?: ColumnType<Value>;
      format?: (value: Value, row: Row) => string;
      displayField?: FieldPath<Row>;
      compute?: undefined;
      formula?: undefined;
    }
  : never;

/** The field of a computed column need not be in the row. */
type ComputedColumn<Row> = Column<Row> & ({ compute: (row: Row) => unknown } | { formula: string });

/** A column whose `field` is a path of `Row`, and whose `type` and `format` fit the value there. */
export type TypedColumn<Row> =
  | FieldColumn<Row>
  | ComputedColumn<Row>
  | (ButtonColumn<Row> & Partial<Record<'compute' | 'formula', undefined>>);

/** Checks the columns against the type of the rows, and returns them as they are. */
export function defineColumns<Row>(
  columns: readonly NoInfer<TypedColumn<Row>>[],
): (Column<Row> | ButtonColumn<Row>)[] {
  return columns as (Column<Row> | ButtonColumn<Row>)[];
}
