import { nothing } from 'lit';
import { Chrome } from './chrome.ts';
import { render } from './render.ts';

/** Chrome that Lit renders. A sortable list has none, so that it does not load Lit's templates. */
export class TemplateChrome extends Chrome {
  /** Shows a Lit template, or `nothing`. */
  show(template: unknown): void {
    this.update(template !== nothing, (element) => render(template, element));
  }
}
