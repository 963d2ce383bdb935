import { parseJson } from '../../values/json.ts';
import { type Data, isObject } from '../../values/path.ts';
import { Problem } from './problem.ts';

/** A page on another origin needs CORS permission to send this type, so it cannot forge a write. */
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;

/** Returns the request's JSON object and its text. Reading stops at `maxSize` bytes. */
export async function readBody({ body, headers }: Request, maxSize: number): Promise<[Data, string]> {
  if (!JSON_TYPE.test(headers.get('content-type') ?? '')) {
    throw new Problem(415, 'The body must be application/json.');
  }
  const tooLarge = new Problem(413, `The body is larger than ${maxSize} bytes.`);
  if (Number(headers.get('content-length')) > maxSize) throw tooLarge;

  const reader = body?.getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  try {
    for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
      if ((size += chunk.value.length) > maxSize) throw tooLarge;
      text += decoder.decode(chunk.value, { stream: true });
    }
    const data = parseJson((text += decoder.decode()));
    if (isObject(data) && !Array.isArray(data)) return [data, text];
  } catch (error) {
    if (error === tooLarge) throw error;
  }
  throw new Problem(400, 'The body must be one JSON object, in UTF-8.');
}
