import { toText } from '../../values/field-value.ts';
import { getPath } from '../../values/path.ts';
import { say } from '../messages/grid-messages.ts';
import { langOf } from '../messages/messages.ts';
import type { Failure } from './failure.ts';

/** Says who has changed a row and when, if the reply to a conflict has `changedBy` or `changedAt`. */
export function lastChange(host: Element, { body }: Failure): string {
  const at = new Date(toText(getPath(body, 'changedAt')));
  const time = at.getTime()
    ? at.toLocaleString(langOf(host), { dateStyle: 'medium', timeStyle: 'short' })
    : '';
  const change = [toText(getPath(body, 'changedBy')), time].filter(Boolean).join(', ');
  return change && say(host, 'lastChange', { change });
}
