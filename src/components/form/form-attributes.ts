import type { HostElement } from '../rows/host.ts';
import type { DataSource } from '../rows/data-source.ts';

/** `<mv-form>`, as its parts see it. `MvForm` documents the members. */
export interface FormElement extends HostElement {
  readonly mode?: 'create' | 'edit' | 'readonly';
  readonly src?: string;
  /** Its `dataSource`, or else its `src`. */
  readonly source: DataSource | string | undefined;
  readonly roles?: string;
  save(): Promise<boolean>;
  reset(): void;
  reload(): void;
}
