import type { Content } from './content.ts';
import type { Footer } from './footer.ts';
import type { FormElement } from './form-attributes.ts';
import type { FormValidation } from './form-validation.ts';
import type { RecordController } from './record-controller.ts';

/** What the pieces of a form share. */
export interface FormParts {
  readonly form: FormElement;
  readonly record: RecordController;
  readonly content: Content;
  readonly validation: FormValidation;
  readonly footer: Footer;
}
