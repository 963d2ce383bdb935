import { createComponent } from '@lit/react';
import * as React from 'react';
import { define } from '../dom/define.ts';
import { sameData } from '../values/path.ts';

/** `mv-row-save` gives `RowSave`. */
type Pascal<Name> = Name extends `${infer First}-${infer Rest}`
  ? `${Capitalize<First>}${Pascal<Rest>}`
  : Capitalize<Name & string>;

/** `Events` has the events' classes by name. */
type Handlers<Element, Events> = {
  [Name in keyof Events as Name extends `mv-${infer Rest}` ? `on${Pascal<Rest>}` : never]?: (
    event: Events[Name] & { readonly currentTarget: Element },
  ) => unknown;
};

// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- Only this comparison sees `readonly`.
type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type Inherited =
  Exclude<keyof HTMLElement, 'prefix'> | 'isUpdatePending' | 'hasUpdated' | 'renderRoot' | 'renderOptions';

/** The element's own properties that can be set. */
type Settable<Element> = {
  [
    Name in Exclude<keyof Element, Inherited> as Element[Name] extends (...given: never[]) => unknown
      ? never
      : IsSame<Pick<Element, Name>, Readonly<Pick<Element, Name>>> extends true
        ? never
        : Name
  ]?: Element[Name];
};

export type Override<Base, Own> = Omit<Base, keyof Own> & Own;

export type Props<Element, Events> = Override<
  React.HTMLAttributes<Element>,
  Settable<Element> & Handlers<Element, Events>
> &
  React.RefAttributes<Element>;

export type Component<Given> = (props: Given) => React.ReactElement | null;

/**
 * The properties that the user changes too. `@lit/react` sets a property on every render, which would take back the
 * user's change. These are set only when their prop changes. Those with `true` are compared by their content.
 */
const STATE: Record<string, boolean | undefined> = {
  ...{ value: false, rows: false, selectedItem: false, total: false, open: false, editing: false },
  ...{ query: true, layout: true, selectedKeys: true, edits: true, errors: true },
};

/** Registers the tag, and returns its component. */
export function wrap(
  tagName: string,
  elementClass: new () => HTMLElement,
  events: readonly string[],
): Component<object> {
  define(tagName, elementClass);
  const handlerOf = (name: string) =>
    `on${name.slice(2).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}`;
  const Tag = createComponent({
    react: React,
    tagName,
    elementClass,
    events: Object.fromEntries(events.map((name) => [handlerOf(name), name])),
  });
  const isState = ([name]: [string, unknown]) => STATE[name] !== undefined && name in elementClass.prototype;

  const Wrapper = React.forwardRef<HTMLElement | null, object>((props, ref) => {
    const element = React.useRef<HTMLElement>(null);
    const last = React.useRef<Record<string, unknown>>({});
    const entries = Object.entries(props);
    // A server has no element to set them on, and React warns of a layout effect there.
    (typeof document === 'undefined' ? React.useEffect : React.useLayoutEffect)(() => {
      const state = Object.fromEntries(entries.filter(isState));
      for (const name of Object.keys({ ...last.current, ...state })) {
        const isSame = STATE[name] ? sameData : Object.is;
        if (element.current && !isSame(state[name], last.current[name])) {
          Reflect.set(element.current, name, state[name]);
        }
      }
      last.current = state;
    });
    React.useImperativeHandle<HTMLElement | null, HTMLElement | null>(ref, () => element.current, []);
    return React.createElement(Tag as unknown as Component<React.RefAttributes<HTMLElement | null>>, {
      ...Object.fromEntries(entries.filter((entry) => !isState(entry))),
      ref: element,
    });
  });
  return Object.assign(Wrapper, { displayName: tagName }) as Component<object>;
}
