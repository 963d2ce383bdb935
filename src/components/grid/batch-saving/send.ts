import { Failure } from '../../../dom/http/failure.ts';
import { readReply, request, type Reply } from '../../../dom/http/request.ts';
import { adapters } from '../../../server-adapters/registry.ts';
import type { Version } from '../../../store/version.ts';
import { getPath } from '../../../values/path.ts';
import { filesIn, withFiles } from '../../rows/saving/files.ts';
import { multipartOf } from '../../rows/saving/multipart.ts';
import { bodyOf, checkAccepted, rowIn } from '../../rows/saving/reply.ts';
import type { GridHost } from '../grid-host.ts';
import { settingOf } from '../row-type-settings.ts';
import type { Batch } from './batch.ts';

/** Sends the batch. Resolves to each inserted and updated row as it is now stored. */
export async function sendBatch(list: GridHost, batch: Batch): Promise<Map<Version, unknown>> {
  const reply = await send(list, batch);
  checkAccepted(reply, {});
  const saved = new Map<Version, unknown>();
  for (const part of ['inserted', 'updated'] as const) {
    const rows = getPath(reply.json, part) ?? [];
    if (reply.html !== undefined || !Array.isArray(rows) || rows.length !== batch[part].length) {
      list.report('The reply to a batch must be { inserted, updated }, with each row as it is now stored.');
      throw new Failure('serverFailed');
    }
    for (const [index, sent] of batch[part].entries()) {
      const json: unknown = rows[index];
      // The server has deleted the row since it first stored this batch.
      const etag = json ? {} : { '@etag': getPath(sent.data, '@etag') };
      saved.set(sent, { ...etag, ...rowIn({ ...reply, json }, bodyOf(sent.data), list.report) });
    }
  }
  return saved;
}

async function send(list: GridHost, batch: Batch): Promise<Reply> {
  const { dataSource, protocol, src } = list.host;
  const dataIn = (part: readonly Version[]) => part.map(({ data }) => data);
  const changes = {
    inserted: dataIn(batch.inserted),
    updated: dataIn(batch.updated),
    deleted: dataIn(batch.deleted),
  };
  const files = (['inserted', 'updated'] as const).flatMap((part) =>
    batch[part].flatMap((version, index) => filesIn(version, `${part}.${index}.`)),
  );
  if (dataSource?.batch) {
    const answer = await dataSource.batch({
      ...(withFiles(changes, files) as typeof changes),
      idempotencyKey: batch.id,
    });
    return answer instanceof Response
      ? readReply(list, answer, await answer.text())
      : { json: answer, headers: new Headers() };
  }
  const hasOneSource = list.rowTypes.all.every(({ name }) => settingOf(list, name, 'src') === src);
  if (dataSource || !src || protocol || !hasOneSource) {
    list.report(
      'To save a batch, a grid needs one src without a protocol, or a dataSource with a batch function.',
    );
    throw new Failure('refused');
  }
  const url = new URL(src, document.baseURI);
  url.pathname = url.pathname.replace(/\/?$/, () => '/$batch');
  // This route is the library's own, and so is the spelling of its names.
  const body = files.length > 0 ? multipartOf(adapters.aspnet, changes, changes, files) : changes;
  return request(list, url, { method: 'POST', body, headers: { 'idempotency-key': batch.id } });
}
