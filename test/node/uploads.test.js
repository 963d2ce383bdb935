import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { z } from 'zod';
import { readModel } from '../../src/model/model.ts';
import { crudHandler, memoryStore, readPost, Refusal } from '../../src/server/index.ts';
import { documentDefinition, documents, png } from '../support/documents.js';

const text = (name = 'a.txt', size = 3) => new File([new Uint8Array(size)], name, { type: 'text/plain' });
const OLD = documents[0].scan;

function formOf(entries) {
  const form = new FormData();
  for (const [name, value] of Array.isArray(entries) ? entries : Object.entries(entries)) {
    form.append(name, value);
  }
  return form;
}

function start({ rows = documents, hooks, ...options } = {}) {
  const saved = [];
  const handler = crudHandler({
    path: '/d',
    store: memoryStore(structuredClone(rows)),
    schema: documentDefinition,
    authorize: () => true,
    hooks: {
      saveFile: ({ field, file, stored }) => (
        saved.push([field, file.name, stored?.id]),
        `/stored/${saved.length}`
      ),
      ...hooks,
    },
    ...options,
  });
  const send = async (method, path, body, headers) => {
    const all = { 'if-match': '*', 'x-requested-with': 'test', ...headers };
    const given = Object.entries(all).filter(([, value]) => value);
    const response = await handler(
      new Request(`http://localhost/d${path}`, { method, body, headers: given, duplex: 'half' }),
    );
    const json = await response.json();
    const errors = json.errors?.map(({ pointer, detail }) => `${pointer} ${detail}`);
    return { status: response.status, json, errors };
  };
  return {
    saved,
    send,
    multipart: (method, path, entries, headers) => send(method, path, formOf(entries), headers),
    json: (method, path, data) =>
      send(method, path, JSON.stringify(data), { 'content-type': 'application/json' }),
  };
}

/** A body that never ends, and counts what has been taken from it. */
function endless(piece) {
  const taken = { bytes: 0 };
  const bytes = new TextEncoder().encode(piece);
  const pull = (controller) => ((taken.bytes += bytes.length), controller.enqueue(bytes));
  return { taken, body: new ReadableStream({ pull }, { highWaterMark: 0 }) };
}
const TYPE = { 'content-type': 'multipart/form-data; boundary=b' };

describe('crudHandler with file fields', () => {
  test('stores what the hook returns, at any depth, and types the texts', async () => {
    const { multipart, saved } = start();
    const entries = {
      title: 'New',
      scan: text('../../etc/a.txt'),
      'pages[0].number': '7',
      'pages[0][photo]': text('b.txt'),
    };
    const { status, json } = await multipart('POST', '', entries);
    assert.deepEqual(
      [status, json.scan, json.pages],
      [201, '/stored/1', [{ number: 7, photo: '/stored/2' }]],
    );
    assert.deepEqual(saved, [
      ['scan', 'a.txt', undefined],
      ['pages.0.photo', 'b.txt', undefined],
    ]);
  });

  test('leaves the values that multipart cannot spell as they are', async () => {
    const fields = [
      { field: 'scan', type: 'file' },
      { field: 'note', type: 'multiline', nullable: true },
      { field: 'blank', nullable: true },
      { field: 'none' },
      { field: 'on', type: 'boolean' },
      { field: 'tags', type: 'integer', multiple: true },
    ];
    const row = { id: 1, scan: null, note: 'a\r\nb\nc', blank: '', none: null, on: true, tags: [1] };
    const written = [];
    const hooks = { beforeWrite: ({ values }) => void written.push(values) };
    const { multipart } = start({ rows: [row], schema: { version: 1, fields }, hooks });
    await multipart('PUT', '/1', { ...row, none: '', scan: text() });
    await multipart('PATCH', '/1', [
      ['scan', text()],
      ['tags', '2'],
      ['tags', '3'],
      ['on', 'false'],
      ['note', 'x\ny'],
    ]);
    await multipart('PATCH', '/1', { scan: text(), tags: '' });
    assert.deepEqual(written, [
      { scan: '/stored/1' },
      { scan: '/stored/2', tags: [2, 3], on: false, note: 'x\ny' },
      { scan: '/stored/3', tags: [] },
    ]);
  });

  test('takes no text for a file but the row’s own, in JSON, multipart or a batch', async () => {
    const { json, multipart } = start();
    const refused = (pointer) => [`${pointer} This value is not allowed.`];
    assert.deepEqual((await json('PATCH', '/2', { scan: OLD })).errors, refused('#/scan'));
    assert.deepEqual((await json('POST', '', { title: 'a', scan: OLD })).errors, refused('#/scan'));
    assert.deepEqual((await json('PATCH', '/1', { scan: [OLD] })).errors, refused('#/scan'));
    assert.deepEqual(
      (await json('PATCH', '/1', { pages: [{ id: 5, photo: OLD }] })).errors,
      refused('#/pages/0/photo'),
    );
    assert.deepEqual((await multipart('PATCH', '/1', { scan: '/etc/passwd' })).errors, refused('#/scan'));
    const batch = { updated: [{ id: 2, '@etag': '*', scan: OLD }] };
    assert.deepEqual((await json('POST', '/$batch', batch)).errors, refused('#/updated/0/scan'));
    assert.equal((await json('PUT', '/1', { ...documents[0], title: 'Other' })).json.scan, OLD);
    assert.equal((await json('PATCH', '/1', { scan: '' })).json.scan, null);
  });

  test('calls the hook only for a valid row, whose files have the right type, content and size', async () => {
    const { multipart, saved } = start();
    const errorsOf = async (entries) => (await multipart('PATCH', '/1', entries)).errors;
    const wrongType = (name) => [`#/scan ${name} is not of an allowed type: .txt, image/*.`];
    assert.deepEqual(await errorsOf({ scan: text('a.exe') }), wrongType('a.exe'));
    assert.match(
      (await errorsOf({ scan: new File(['<html>'], 'a.png', { type: 'image/png' }) }))[0],
      /not of an allowed type/,
    );
    assert.deepEqual(await errorsOf({ 'pages[0].photo': text('a.txt', 101) }), [
      '#/pages/0/photo a.txt is larger than 100 bytes.',
    ]);
    assert.deepEqual(await errorsOf({ title: text() }), ['#/title This value is not allowed.']);
    assert.equal(
      (
        await errorsOf([
          ['scan', text()],
          ['scan', text()],
        ])
      )[0],
      '#/scan This value is not allowed.',
    );
    assert.match((await errorsOf({ title: '', scan: text() }))[0], /^#\/title/);
    assert.deepEqual(saved, []);
    assert.equal(await errorsOf({ scan: new File([png], 'a.png', { type: 'image/png' }) }), undefined);
  });

  test('keeps a file from a user who may not write or see its field', async () => {
    for (const grant of [{ readonly: ['scan'] }, { hidden: ['scan'] }]) {
      const { json, multipart, saved } = start({ authorize: () => grant });
      assert.ok([403, 422].includes((await multipart('PATCH', '/1', { scan: text() })).status));
      assert.deepEqual(saved, []);
      if (grant.hidden) {
        assert.deepEqual(
          await json('PATCH', '/1', { scan: OLD }),
          await json('PATCH', '/1', { scan: 'guess' }),
        );
      }
    }
  });

  test('shows a hook’s refusal at the file, and fails if the hook returns no text', async () => {
    const refusing = () => Promise.reject(new Refusal('It has a virus.'));
    assert.deepEqual(
      (await start({ hooks: { saveFile: refusing } }).multipart('PATCH', '/1', { scan: text() })).errors,
      ['#/scan It has a virus.'],
    );
    const errors = [];
    const { multipart } = start({ hooks: { saveFile() {} }, onError: ({ message }) => errors.push(message) });
    assert.deepEqual(
      [(await multipart('PATCH', '/1', { scan: text() })).status, errors],
      [500, ['saveFile must return the text that the field is to hold.']],
    );
  });

  test('creates one row for a repeated request, whose boundary differs', async () => {
    const { multipart, saved } = start();
    const create = (file) => multipart('POST', '', { title: 'a', scan: file }, { 'idempotency-key': 'k' });
    const ids = [(await create(text())).json.id, (await create(text())).json.id];
    assert.deepEqual([ids, saved.length], [[3, 3], 1]);
    assert.equal((await create(new File(['abc'], 'a.txt'))).status, 422);
  });

  test('stops reading at its limits, and reads nothing of a post without a header of its own', async () => {
    const { multipart, send } = start({ maxUploadSize: 10_000_000, maxBodySize: 1000 });
    for (const [piece, headers, status, most] of [
      ['x'.repeat(100_000), {}, 413, 10_100_000],
      ['x', { 'content-length': '10000001' }, 413, 0],
      ['--b\r\n'.repeat(1000), {}, 413, 105_000],
      ['x', { 'x-requested-with': '' }, 403, 0],
    ]) {
      const { body, taken } = endless(piece);
      assert.equal((await send('POST', '', body, { ...TYPE, ...headers })).status, status);
      assert.ok(taken.bytes <= most, `${taken.bytes} bytes were read`);
    }
    assert.equal((await multipart('PATCH', '/1', { title: 'x'.repeat(1001) })).status, 413);
    assert.equal(
      (
        await multipart(
          'PATCH',
          '/1',
          Array.from({ length: 101 }, () => ['scan', text()]),
        )
      ).status,
      413,
    );
  });

  test('takes nothing that a form or a script on another origin can send', async () => {
    const { json, saved, send } = start();
    const before = await json('GET', '');
    const plain = { 'x-requested-with': '', 'if-match': '' };
    const fields = { title: 'Forged', scan: text() };
    for (const [path, body, status, type] of [
      ['', formOf(fields), 403],
      ['/$batch', formOf({ 'inserted[0].title': 'Forged', 'inserted[0].scan': text() }), 403],
      ['/1', formOf({ _method: 'PATCH', ...fields }), 405],
      ['/1?_method=DELETE', formOf(fields), 405],
      ['', '--b--', 403, 'Multipart/Form-Data ; boundary=b'],
      ['', new URLSearchParams({ title: 'Forged' }), 415],
      ['', '{"title":"Forged"}', 415, 'text/plain; multipart/form-data; application/json'],
    ]) {
      assert.equal((await send('POST', path, body, { ...plain, 'content-type': type })).status, status, path);
    }
    assert.deepEqual([await json('GET', ''), saved], [before, []]);
    assert.equal((await send('POST', '', formOf(fields))).status, 201);
  });

  test('refuses a body that is cut off, and names that it cannot use', async () => {
    const { multipart, send } = start();
    assert.equal(
      (await send('PATCH', '/1', '--b\r\nContent-Disposition: form-data; name="title"\r\n\r\na', TYPE))
        .status,
      400,
    );
    assert.equal((await multipart('PATCH', '/1', { [`a${'.a'.repeat(99)}`]: '' })).status, 400);
    for (const name of ['__proto__.x', 'constructor', 'pages.x', 'title.x', 'pages[999999999999]']) {
      assert.equal((await multipart('PATCH', '/1', { [name]: 'a' })).status, 422, name);
    }
  });

  test('needs the hook and a file field together, and finds the field in a zod schema', async () => {
    assert.throws(() => start({ hooks: { saveFile: undefined } }), /"scan" is a file field/);
    assert.throws(() => start({ schema: z.object({ title: z.string() }) }), /needs a field of the type file/);
    const schema = z.object({
      scan: z
        .string()
        .nullable()
        .meta({ 'x-mv': { type: 'file', maxSize: 5 } }),
    });
    const { json, multipart } = start({ schema });
    assert.equal((await multipart('PATCH', '/1', { scan: text() })).json.scan, '/stored/1');
    assert.equal((await multipart('PATCH', '/1', { scan: text('a', 6) })).status, 422);
    assert.equal((await json('PATCH', '/1', { scan: OLD })).status, 422);
  });
});

describe('readPost with file fields', () => {
  const none = new File([], '');
  const read = (...entries) => readPost(formOf([['title', 'a'], ...entries]), documentDefinition);

  test('gives a new file, null for a removed one, and nothing for one that is kept', () => {
    for (const entries of [
      [
        ['scan', OLD],
        ['scan', text()],
      ],
      [
        ['scan', text()],
        ['scan', OLD],
      ],
    ]) {
      assert.equal(read(...entries).data.scan.name, 'a.txt');
    }
    assert.equal(read(['scan', ''], ['scan', none]).data.scan, null);
    for (const entries of [
      [
        ['scan', '/etc/passwd'],
        ['scan', none],
      ],
      [['scan', none]],
      [],
    ]) {
      assert.deepEqual(read(...entries).data, { id: null, title: 'a', pages: [] });
    }
  });

  test('checks each row’s file, and gives it in the change set', () => {
    assert.ok(read(['pages[0].photo', text()]).changes.pages.inserted[0].photo instanceof File);
    const { errors, values } = read(
      ['scan', OLD],
      ['pages[0].photo', text('a.txt', 101)],
      ['pages[1].number', '2'],
    );
    assert.deepEqual(
      [Object.keys(errors), errors['pages.0.photo'], values.scan],
      [['pages.0.photo', 'pages.1.photo'], ['a.txt is larger than 100 bytes.'], OLD],
    );
  });
});

test('a definition refuses the settings that a field cannot honour', () => {
  for (const [field, message] of [
    [{ type: 'file', multiple: true }, /multiple: Expected none/],
    [{ maxSize: 5 }, /maxSize: Expected none/],
    [{ type: 'file', accept: 'pdf' }, /accept: Expected file endings/],
    [{ items: [1], fill: 'a:b:c' }, /fill: Expected pairs/],
  ]) {
    assert.throws(() => readModel({ version: 1, fields: [{ field: 'a', ...field }] }, {}), message);
  }
});
