import { oneOf, setAttribute } from '../../../dom/attributes.ts';
import { ACTIONS } from '../action-names.ts';
import type { Hooks, RowHost } from '../host.ts';
import { ROW_TYPE } from '../row-type.ts';
import { canAdd, canUndoOrRedo, isAdded, isDeletable, isDisabled, postsOrder, whyTooFew } from '../rules.ts';

/** Marks the buttons that are currently unavailable. It uses `aria-disabled`, because `disabled` would drop the focus. */
export function buttonStates(list: RowHost): Hooks {
  let historyButtons: HTMLElement[] = [];

  const historyChanged = () => {
    for (const button of historyButtons) {
      enable(button, canUndoOrRedo(list, button.dataset.mvAction === 'undo' ? 'undo' : 'redo'));
    }
  };

  const prepare = (button: HTMLElement) => {
    oneOf('data-mv-action', button.dataset.mvAction, ACTIONS, list.report);
    // Without a type it is a submit button, and Enter in a field would press the first one: often a delete.
    if (button instanceof HTMLButtonElement && !button.hasAttribute('type')) button.type = 'button';
  };

  return {
    bindRow(row) {
      for (const element of row.parts.buttons) if (element.dataset.mvAction) prepare(element);
    },
    rendered() {
      const { host, rows, rowTypes } = list;
      const enabled = !isDisabled(list);
      const canSpare = enabled && !whyTooFew(list);
      const canOrder = enabled && postsOrder(list) && !list.listed.isQueried;
      const adding = new Map<string | undefined, boolean>();
      const canAddWith = (button: HTMLElement) => {
        const choice = button.getAttribute(ROW_TYPE) ?? undefined;
        if (!adding.has(choice)) adding.set(choice, canAdd(list, rowTypes.find(choice)));
        return adding.get(choice);
      };

      for (const row of rows) {
        const { position } = row;
        for (const element of row.parts.buttons) {
          const action = element.getAttribute('data-mv-action');
          if (action === null || element.hasAttribute('data-mv-for')) continue;
          if (action.startsWith('add') || action === 'duplicate') enable(element, canAddWith(element));
          if (action.startsWith('edit')) enable(element, enabled && (row.allows('edit') || isAdded(row)));
          if (action === 'delete') enable(element, canSpare && isDeletable(row));
          if (action === 'move-up') enable(element, canOrder && row.allows('move') && position > 0);
          if (action === 'move-down') {
            enable(element, canOrder && row.allows('move') && position < list.store.length - 1);
          }
        }
      }

      // A nested list's buttons are in its row. Searching the page for each of a thousand lists would be slow.
      const scope = list.parent?.element ?? (host.getRootNode() as ParentNode);
      const outside = host.id
        ? scope.querySelectorAll<HTMLElement>(`[data-mv-action][data-mv-for="${CSS.escape(host.id)}"]`)
        : [];
      const buttons = [
        ...list.surroundings.filter(({ dataset }) => dataset.mvAction && !dataset.mvFor),
        ...outside,
      ];
      for (const button of buttons) {
        prepare(button);
        if (button.dataset.mvAction?.startsWith('add')) enable(button, canAddWith(button));
      }
      historyButtons = buttons.filter(
        ({ dataset }) => dataset.mvAction === 'undo' || dataset.mvAction === 'redo',
      );
      historyChanged();
    },
    historyChanged,
  };
}

function enable(button: Element, enabled: boolean | undefined): void {
  setAttribute(button, 'aria-disabled', !enabled && 'true');
}
