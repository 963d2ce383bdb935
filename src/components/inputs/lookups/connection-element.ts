import { property } from '../../../dom/property.ts';
import { inputMessages } from '../../../dom/messages/input-messages.ts';
import { fromJson } from '../../../values/json.ts';
import { InputElement } from '../input-element.ts';
import type { Loader } from './loader.ts';
import { PendingChoice } from './pending-choice.ts';
import { forgetItems, type ItemsFunction } from '../../../dom/lookups/source.ts';

/**
 * What a select and an autocomplete have in common: a key, chosen by its display text from a source of items.
 *
 * @fires {RequestEvent} mv-request - A request for items is about to be sent. Its headers can be changed.
 * @fires {RequestErrorEvent} mv-request-error - It has failed.
 */
export abstract class ConnectionElement<
  Value extends string | string[] = string,
> extends InputElement<Value> {
  /** Strings or objects, or a function that gives them. As an attribute, a JSON array. */
  @property({ converter: fromJson }) items?: readonly unknown[] | ItemsFunction;
  /** A URL that answers with a JSON array of items. */
  @property({ attribute: 'items-url' }) itemsUrl?: string;
  /** The text in `items-url` that stands for the query. By default `_zzz_`. */
  @property({ attribute: 'url-token' }) urlToken?: string;
  /** The property of an item that is its key. By default `value`, `id` or `key`. */
  @property({ attribute: 'items-value-property' }) itemsValueProperty?: string;
  /** The property of an item that is shown. By default `display`, `label`, `text`, `name` or `title`. */
  @property({ attribute: 'items-display-property' }) itemsDisplayProperty?: string;
  /** Inputs with one name share their replies, even if their URLs differ. */
  @property({ attribute: 'dataset-name' }) datasetName?: string;

  /** Copies properties of the item that the user chooses into fields of the same row: `Price:price VatRate:vat`. */
  @property() fill?: string;

  abstract multiple: boolean;
  /**
   * The columns of its row, where a column has made it. Not all of them have a control.
   *
   * @internal
   */
  declare columns?: readonly { field: string }[];
  /** @internal */
  abstract readonly loader: Loader;
  /** @internal */
  protected readonly english = inputMessages;
  /** @internal */
  readonly pendingChoice = new PendingChoice(this);

  /** Forgets the replies that it shares with others, and asks again. */
  reload(): void {
    forgetItems(this);
    this.loader.retry();
  }
}
