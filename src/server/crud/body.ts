import { parseJson } from '../../values/json.ts';
import { type Data, isObject } from '../../values/path.ts';
import { Budget, BYTES_PER_FIELD, DEFAULT_MAX_FIELDS, TooLarge } from '../limits.ts';
import { Problem } from './problem.ts';

/** A page on another origin needs CORS permission to send this type, so it cannot forge a write. */
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

/** Each object and array costs some 50 bytes of memory once it is parsed, though `{}` has only two. */
function checkSize(text: string, budget: Budget): void {
  let isQuoted = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') isQuoted = !isQuoted;
    else if (character === '\\') index++;
    else if (!isQuoted && (character === '{' || character === '[')) budget.spend();
  }
}

/** Only rows that leave out most of their fields reach this. */
export function budgetOf(maxSize: number): Budget {
  return new Budget(Math.max(Math.floor(maxSize / BYTES_PER_FIELD), DEFAULT_MAX_FIELDS), 'maxBodySize');
}

/** Returns the request's JSON object and its text. Reading stops at `maxSize` bytes. */
export async function readBody({ body, headers }: Request, maxSize: number): Promise<[Data, string]> {
  if (!JSON_TYPE.test(headers.get('content-type') ?? '')) {
    const isMultipart = /^multipart\//i.test(headers.get('content-type') ?? '');
    throw new Problem(
      415,
      `${isMultipart ? 'This server does not accept files. ' : ''}The body must be application/json.`,
    );
  }
  const tooLarge = new TooLarge(`The body is larger than ${maxSize} bytes.`);
  if (Number(headers.get('content-length')) > maxSize) throw tooLarge;

  const reader = body?.getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  try {
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
      if ((size += chunk.value.length) > maxSize) throw tooLarge;
      text += decoder.decode(chunk.value, { stream: true });
    }
    checkSize((text += decoder.decode()), budgetOf(maxSize));
    const data = parseJson(text);
    if (isObject(data) && !Array.isArray(data)) return [data, text];
  } catch (error) {
    if (error instanceof TooLarge) throw error;
  }
  throw new Problem(400, 'The body must be one JSON object, in UTF-8.');
}
