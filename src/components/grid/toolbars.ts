import { html, nothing } from 'lit';
import { someOf } from '../../dom/attributes.ts';
import { placeBelowRows } from '../../dom/chrome.ts';
import { say } from '../../dom/messages/grid-messages.ts';
import type { Hooks } from '../rows/host.ts';
import { canAdd, canUndoOrRedo, isDisabled } from '../rows/rules.ts';
import type { GridHost } from './grid-host.ts';
import { hasDetails } from './row-type-settings.ts';
import { TemplateChrome } from '../../dom/template-chrome.ts';

const BUTTONS = [
  'add',
  'add-detail',
  'undo',
  'redo',
  'save',
  'edit-selected',
  'delete-selected',
  'columns',
  'import',
  'export',
  'export-xlsx',
] as const;

/** The caption, and the buttons that a grid makes above and below its rows. */
export function toolbars(list: GridHost): Hooks {
  const { host: grid, table } = list;
  const header = new TemplateChrome(grid, (element) => grid.prepend(element));
  const footer = new TemplateChrome(grid, (element) => placeBelowRows(grid, list.container, element));

  const rendered = () => {
    const { caption, headerButtons, footerButtons } = grid;
    const title = caption ? [html`<span data-mv-part="caption">${caption}</span>`] : [];
    const [above, below] = defaults();
    const { features, hooks } = list;
    const others = (place: 'header' | 'footer') =>
      hooks.filter((each) => 'toolbar' in each).map((each) => each.toolbar?.(place) ?? []);
    const tools = grid.spreadsheet
      ? [features.has('columnDialog') && 'columns', features.has('csv') && 'import export']
      : [];
    header.show(
      toolbar('header', [
        title,
        ...others('header'),
        buttons('header-buttons', headerButtons ?? [above, ...tools].filter(Boolean).join(' ')),
      ]),
    );
    footer.show(toolbar('footer', [buttons('footer-buttons', footerButtons ?? below), ...others('footer')]));
  };

  const defaults = (): [header?: string, footer?: string] => {
    const { headerButtons, footerButtons } = grid;
    if (list.mode !== 'immediate') {
      return table.isGenerated && headerButtons === undefined ? [undefined, 'add undo redo'] : [];
    }
    const hasOwn =
      footerButtons !== undefined ||
      list.surroundings.some(({ dataset }) => dataset.mvAction?.startsWith('add'));
    // A row in the table could not be given its detail-only fields.
    return hasOwn ? [] : [hasDetails(list) ? 'add-detail' : 'add'];
  };

  const buttons = (attribute: string, text: string | undefined): unknown[] => {
    const actions = someOf(attribute, text, BUTTONS, list.report) ?? [];
    return actions.flatMap((action) => {
      if (action === 'columns' || action === 'export') return [button(action, say(grid, action), true)];
      if (action === 'export-xlsx') return [button(action, say(grid, 'exportXlsx'), true)];
      if (!list.mode) return [];
      if (action === 'save') return list.mode === 'batch' ? [button(action, say(grid, action), true)] : [];
      if (action === 'edit-selected' || action === 'delete-selected') {
        const operation = action === 'edit-selected' ? 'edit' : 'delete';
        const label = say(grid, `${operation}Selected`);
        return list.settings.operations.includes(operation)
          ? [button(action, label, list.selection.count > 0)]
          : [];
      }
      if (action === 'import') {
        const canEdit = list.settings.operations.includes('edit') && !isDisabled(list);
        return [button(action, say(grid, action), canEdit || canAdd(list, list.rowTypes.find(undefined)))];
      }
      if (action === 'add' || action === 'add-detail') {
        return addButtons(action, action === 'add-detail' && actions.includes('add'));
      }
      return list.mode === 'batch' || grid.recordsEdits
        ? [button(action, list.translate(action), canUndoOrRedo(list, action))]
        : [];
    });
  };

  /** Returns an add button for each row type that may be added. */
  const addButtons = (action: string, isSecond: boolean): unknown[] => {
    const labelOf = (label: string) => (isSecond ? say(grid, 'withDetails', { label }) : label);
    const { all, canCreate } = list.rowTypes;
    if (!canCreate || !list.settings.operations.includes('add')) return [];
    if (all.length === 0) return [button(action, labelOf(list.translate('add')), canAdd(list, undefined))];
    return all.flatMap((type, index) => {
      if (type.operations?.includes('add') === false) return [];
      const name = type.label ?? (all.length > 1 ? type.name : undefined);
      const label = name ? list.translate('addType', { type: name }) : list.translate('add');
      return [button(action, labelOf(label), canAdd(list, type), type.name ?? String(index))];
    });
  };

  return { rendered, historyChanged: rendered };
}

/** Each group keeps its place, so that a search box is not rendered again while it is typed in. */
function toolbar(part: string, content: unknown[][]): unknown {
  return content.flat().length > 0 ? html`<div data-mv-part=${part}>${content}</div>` : nothing;
}

function button(action: string, label: string, enabled: boolean, rowType?: string): unknown {
  return html`<button
    type="button"
    data-mv-action=${action}
    data-mv-row-type=${rowType ?? nothing}
    aria-disabled=${enabled ? nothing : 'true'}
  >
    ${label}
  </button>`;
}
