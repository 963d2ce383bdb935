import type { PropertyValues, ReactiveElement } from '@lit/reactive-element';

/** Converts string properties like attributes, because React, Vue and Svelte set `max="3"` as a property. */
export function convertTexts(element: ReactiveElement, changed: PropertyValues): void {
  const { elementProperties } = element.constructor as typeof ReactiveElement;
  for (const name of changed.keys()) {
    const value: unknown = Reflect.get(element, name);
    const { converter, type } = elementProperties.get(name) ?? {};
    if (value === null) Reflect.set(element, name, undefined);
    else if (typeof value !== 'string') continue;
    else if (typeof converter === 'function') Reflect.set(element, name, converter(value));
    else if (type === Boolean) Reflect.set(element, name, true);
  }
}
