/** A model from an element's `schema` or `schema-url`. Each reader is loaded only for a source that needs it. */

import { load } from '../../../dom/lazy/load.ts';
import { type Model, readModel, type Readers } from '../../../model/model.ts';
import { request, type Requester } from '../../../dom/http/request.ts';

const readers: Readers = {};

/** Rejects with a `DefinitionError` or a `Failure`. */
export async function loadModel(from: Requester, schema: unknown, url: string | undefined): Promise<Model> {
  const ask = { isRaw: true, headers: { accept: 'application/json, application/xml;q=0.9, */*;q=0.1' } };
  const source = schema ?? (await request(from, new URL(url ?? '', document.baseURI), ask)).bytes;
  for (;;) {
    const model = readModel(source, readers);
    if (typeof model !== 'string') return model;
    if (model === 'fromXml') {
      readers.fromXml = await load(() => import('../../../model/from-xml.ts'), 'fromXml');
    } else if (model === 'checkFormulas') {
      readers.checkFormulas = await load(() => import('../../../model/formulas.ts'), 'checkFormulas');
    } else {
      readers.fromJsonSchema = await load(
        () => import('../../../model/from-json-schema.ts'),
        'fromJsonSchema',
      );
    }
  }
}
