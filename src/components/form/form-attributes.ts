import type { HostElement } from '../rows/host.ts';

/** `<mv-form>`, as its parts see it. `MvForm` documents the members. */
export interface FormElement extends HostElement {
  readonly mode?: 'create' | 'edit' | 'readonly';
  readonly src?: string;
  readonly roles?: string;
  save(): Promise<boolean>;
  reset(): void;
  reload(): void;
}
