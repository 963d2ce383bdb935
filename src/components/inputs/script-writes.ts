const watched = new WeakMap<Element, Map<object, () => void>>();

/**
 * Calls back when a script sets a control's `value` or `checked`, which fires no event and changes no attribute. An
 * `owner` has one callback per control. The first to watch a control can also act before each read.
 */
export function onScriptWrite(
  control: Element,
  owner: object,
  callback: () => void,
  beforeRead?: () => void,
): void {
  const known = watched.get(control);
  const callbacks = (known ?? new Map<object, () => void>()).set(owner, callback);
  if (known) return;
  watched.set(control, callbacks);

  for (const name of control.matches('[type=checkbox], [type=radio]') ? ['checked'] : ['value']) {
    // React watches the same way, so its accessor is wrapped and not replaced.
    const inner =
      Object.getOwnPropertyDescriptor(control, name) ??
      Object.getOwnPropertyDescriptor(Object.getPrototypeOf(control), name);
    if (!inner?.set) continue;
    Object.defineProperty(control, name, {
      ...inner,
      get(): unknown {
        beforeRead?.();
        return inner.get?.call(control);
      },
      set(value: unknown) {
        inner.set?.call(control, value);
        for (const each of callbacks.values()) each();
      },
    });
  }
}
