import type { Entry, ServerAdapter } from './adapter.ts';

/** Returns the field that reports an emptied multiple select, which posts nothing itself. Django and Symfony need none. */
export function emptiedMarker(adapter: ServerAdapter, name: string): Entry | undefined {
  const twin = adapter.checkbox?.twin;
  if (twin?.prefix) return [twin.prefix + name, twin.value];
  if (adapter.repeatedValues) return adapter.repeatedValues === 'blank' ? [name, ''] : undefined;
  const { count } = adapter.markers(name.replace(/\[\]$/, ''));
  return count && !adapter.marksOnlyChanges ? [count, '0'] : undefined;
}
