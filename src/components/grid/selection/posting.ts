import { say } from '../../../dom/messages/screen-messages.ts';
import { manyName } from '../../../server-adapters/names.ts';
import { toText } from '../../../values/field-value.ts';
import { writeJson } from '../../../values/json.ts';
import type { Hooks } from '../../rows/host.ts';
import { isDisabled } from '../../rows/rules.ts';
import type { GridHost } from '../grid-host.ts';

/** The number of fields that the server accepts in a post. */
export const fieldLimit = ({ adapter, settings }: GridHost): number =>
  settings.maxFields ?? adapter.maxFields ?? Infinity;

/** Adds the selection to the surrounding form's data, under `selection-name`. */
export function posting(list: GridHost, signal: AbortSignal): Hooks {
  const { host } = list;
  const nameFor = (form: EventTarget | null) =>
    (form === host.form && !isDisabled(list) && host.selectionName) || '';

  const onFormData = (event: Event) => {
    const name = nameFor(event.target);
    if (!name) return;
    const { formData } = event as FormDataEvent;
    const { all } = list.selection;
    const many = (base: string) => (host.selection === 'single' ? base : manyName(list.adapter, base));
    const append = (field: string, keys: readonly unknown[]) => {
      for (const key of keys) formData.append(many(field), Array.isArray(key) ? writeJson(key) : toText(key));
    };
    if (all) {
      formData.append(`${name}_query`, writeJson(all.query));
      append(`${name}_except`, all.except);
    } else append(name, list.selection.keys);
  };

  // PHP drops the fields past its limit, and would act on only some of the rows.
  const onSubmit = (event: Event) => {
    const limit = fieldLimit(list);
    if (!nameFor(event.target) || list.selection.count === 0) return;
    const count = [...new FormData(event.target as HTMLFormElement, (event as SubmitEvent).submitter)].length;
    if (count <= limit) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    list.notices.alert(
      say(host, 'selectionLimit', { limit: Math.max(list.selection.count - (count - limit), 0) }),
    );
    list.notices.anchor?.focus();
  };

  // The listeners are on the form, so that they do not outlive it.
  let form: HTMLFormElement | null = null;
  return {
    rendered() {
      if (form === (form = host.form)) return;
      host.form?.addEventListener('formdata', onFormData, { signal });
      host.form?.addEventListener('submit', onSubmit, { capture: true, signal });
    },
  };
}
