/** Reads an entity set's key and properties from an OData v4 `$metadata` document, in XML. */

import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type { Description, DescribedColumn } from './protocol.ts';

const INTEGER = /^Edm\.(S?Byte|Int\d+)$/;
const COLUMN_TYPES: Record<string, string | undefined> = {
  'Edm.Boolean': 'boolean',
  'Edm.Date': 'date',
  'Edm.DateTimeOffset': 'datetime',
  'Edm.Decimal': 'decimal',
  'Edm.Double': 'decimal',
  'Edm.Duration': 'text',
  'Edm.Guid': 'text',
  'Edm.Single': 'decimal',
  'Edm.String': 'text',
  'Edm.TimeOfDay': 'time',
};

const childrenOf = (parent: XmlElement | null | undefined, name?: string) =>
  (parent?.children ?? []).filter(
    (node): node is XmlElement =>
      node instanceof XmlElement && (!name || node.name.replace(/^.*:/, '') === name),
  );
const named = (elements: readonly XmlElement[], name: string | undefined) =>
  elements.find(({ attributes }) => attributes.Name === name);

export class Metadata {
  readonly #schemas: XmlElement[];
  /** The types and containers, by their names with a namespace and with its alias. */
  readonly #declared = new Map<string | undefined, XmlElement>();

  constructor(xml: string) {
    const [services] = childrenOf(parseXml(xml.trim()).root, 'DataServices');
    this.#schemas = childrenOf(services, 'Schema');
    for (const schema of this.#schemas) {
      const { Alias, Namespace } = schema.attributes;
      for (const element of childrenOf(schema).filter(({ name }) =>
        /(Type|Definition|Container)$/.test(name),
      )) {
        for (const prefix of [Namespace, Alias].filter(Boolean)) {
          this.#declared.set([prefix, element.attributes.Name].join('.'), element);
        }
      }
    }
  }

  /** `steps` are those of a context URL, without keys: `['Customers', 'Orders']`. Throws if they lead to no entity. */
  describe(steps: readonly string[]): Description {
    const [first, ...rest] = steps;
    const containers = this.#schemas.flatMap((schema) => childrenOf(schema, 'EntityContainer'));
    const set = named(
      containers.flatMap((container) => childrenOf(container)),
      first,
    );
    let entity = this.#find(set?.attributes.EntityType ?? set?.attributes.Type ?? first);
    for (const step of rest) entity = this.#find(this.#property(entity, step)?.attributes.Type ?? step);
    if (!entity) throw new Error(`It does not describe ${steps.join('/')}.`);

    const types = this.#withBases(entity);
    const key = types
      .flatMap((type) => childrenOf(childrenOf(type, 'Key')[0]))
      .map(({ attributes }) => (attributes.Name ?? '').replaceAll('/', '.'));
    const versions = this.#annotations(set, 'OptimisticConcurrency')
      .flatMap((annotation) => childrenOf(childrenOf(annotation)[0]))
      .map(({ text }) => text);
    return {
      key,
      columns: types
        .flatMap((type) => childrenOf(type, 'Property'))
        .flatMap((property) => this.#column(property, key, versions) ?? []),
      typeOf: (field) => {
        let type: string | undefined;
        for (const step of field.split('.')) {
          type = this.#typeOf(this.#property(type ? this.#find(type) : entity, step));
          if (!type) break;
        }
        return type;
      },
    };
  }

  #find(type = ''): XmlElement | undefined {
    return this.#declared.get(type.replace(/^Collection\((.*)\)$/, '$1'));
  }

  /** The type's bases, and then the type. */
  #withBases(type: XmlElement | undefined): XmlElement[] {
    const types: XmlElement[] = [];
    for (let each = type; each && !types.includes(each); each = this.#find(each.attributes.BaseType)) {
      types.unshift(each);
    }
    return types;
  }

  #property(type: XmlElement | undefined, name: string): XmlElement | undefined {
    return named(
      this.#withBases(type).flatMap((each) => childrenOf(each)),
      name,
    );
  }

  /** The name of a property's type. A type definition is replaced by the type that it stands for. */
  #typeOf(property: XmlElement | undefined): string | undefined {
    const name = property?.attributes.Type;
    const declared = this.#declared.get(name);
    return declared?.name.endsWith('Definition') ? declared.attributes.UnderlyingType : name;
  }

  /** An annotation stands in its element, or names that as its target. */
  #annotations(element: XmlElement | undefined, term: string): XmlElement[] {
    const isTarget = ({ attributes: { Target = '' } }: XmlElement) => {
      const [owner, name, more] = Target.split('/');
      return !more && name === element?.attributes.Name && this.#find(owner) === element?.parent;
    };
    const outside = this.#schemas.flatMap((schema) => childrenOf(schema, 'Annotations')).filter(isTarget);
    return [element, ...outside]
      .flatMap((holder) => childrenOf(holder, 'Annotation'))
      .filter(({ attributes: { Bool, Term } }) => Term?.endsWith(`.${term}`) && Bool !== 'false');
  }

  /** Returns undefined for a property that no single cell can edit. */
  #column(
    property: XmlElement,
    key: readonly string[],
    versions: readonly string[],
  ): DescribedColumn | undefined {
    const { MaxLength, Name: field = '', Nullable } = property.attributes;
    const name = this.#typeOf(property) ?? '';
    const enumeration = this.#declared.get(name);
    const isEnum = !!enumeration?.name.endsWith('EnumType');
    const type = isEnum ? 'text' : INTEGER.test(name) ? 'integer' : COLUMN_TYPES[name];
    if (!type) return undefined;

    const isKey = key.includes(field);
    const isGenerated = isKey && key.length === 1 && (type === 'integer' || name === 'Edm.Guid');
    const readonly =
      isGenerated || versions.includes(field) || this.#annotations(property, 'Computed').length > 0;
    // An empty text and an unchecked checkbox are values.
    const canBeBlank = Nullable !== 'false' || name === 'Edm.String' || type === 'boolean';
    const column: DescribedColumn = { field, type, readonly, required: !readonly && (isKey || !canBeBlank) };
    if (name === 'Edm.String') column.maxLength = Number(MaxLength) || undefined;
    else column.nullable = true;
    if (type === 'datetime') column.withOffset = true;
    if (type === 'integer') column.noGrouping = true;
    if (isEnum && enumeration?.attributes.IsFlags !== 'true') {
      column.items = childrenOf(enumeration, 'Member').map(({ attributes }) => attributes.Name);
      column.queries = 'sort filter group';
    }
    return column;
  }
}
