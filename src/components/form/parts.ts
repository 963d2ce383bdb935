import type { Checking } from './checking.ts';
import type { Content } from './content.ts';
import type { DomRecord } from './dom-record.ts';
import type { Footer } from './footer.ts';
import type { MvForm } from './form.ts';

/** What the pieces of a form share. */
export interface FormParts {
  readonly form: MvForm;
  readonly dom: DomRecord;
  readonly content: Content;
  readonly checking: Checking;
  readonly footer: Footer;
}
