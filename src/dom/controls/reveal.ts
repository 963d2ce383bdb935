import { VIEW } from './switch-off.ts';

/** Opens the sections and the tabs around a control. */
export function reveal(control: Element): void {
  for (
    let around = control.parentElement;
    around;
    around = around.parentElement?.closest(`details, ${VIEW}`) ?? null
  ) {
    if (around instanceof HTMLDetailsElement) around.open = true;
    const list = around.matches(`${VIEW}[hidden]`)
      ? around.parentElement?.closest('mv-view-list')
      : undefined;
    if (list?.post === 'all') list.value = around.dataset.mvView;
  }
}
