import type { PropertyDeclaration, ReactiveElement } from '@lit/reactive-element';

/** Declares a field as a reactive property. Lit's decorator also handles accessors, which costs every tag 300 bytes. */
export function property(options?: PropertyDeclaration) {
  return (prototype: ReactiveElement, name: string): void =>
    (prototype.constructor as typeof ReactiveElement).createProperty(name, options);
}
