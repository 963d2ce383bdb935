import { load } from '../../../dom/lazy/load.ts';
import { ModelLoader } from '../../rows/models/model-loader.ts';
import type { RenderedRow } from '../../rows/rendered-row.ts';
import type { GridFeature } from '../grid-host.ts';

/** `schema` and `schema-url`: columns, row types and conditions from a model. */
export const schema: GridFeature = {
  name: 'schema',
  start(list, signal) {
    const loader = new ModelLoader(list, list.host, async () => {
      const ModelColumns = await load(() => import('./model-columns.ts'), 'ModelColumns');
      return (model) => new ModelColumns(model, list.host);
    });
    list.schema = loader;
    signal.addEventListener('abort', () => (list.schema = undefined));
    const applyConditions = (row: RenderedRow) => loader.current?.applyConditions(row);
    // Conditions decide what is posted and validated, so no row can wait.
    const placed = () => loader.current && list.rows.forEach((row) => row.wake());
    const modelParts = () => loader.current?.model.definition.fields;
    return [{ modelParts, bindRow: applyConditions, rowEdited: applyConditions, placed }];
  },
};
