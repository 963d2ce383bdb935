import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fillUrl } from '../../src/values/fill-url.ts';

test('a value cannot change the path or the host of a URL', () => {
  for (const [pattern, a] of [
    ['/items/{a}/edit', '..'],
    ['/items/{a}?tab=1', '.'],
    ['{a}{a}/edit', '.'],
    ['/items/.{a}', '.'],
    ['/{a}/edit', ''],
  ]) {
    assert.equal(fillUrl(pattern, { a }, ''), undefined, pattern);
  }
});

test('dots are kept where they change nothing, and so are those of the pattern', () => {
  for (const [pattern, a, url] of [
    ['../items/{a}', '...', '../items/...'],
    ['/items/{a}', '../x', '/items/..%2Fx'],
    ['/items/{a}', '%2e%2e', '/items/%252e%252e'],
    ['/items?in=/{a}', '..', '/items?in=/..'],
    ['{a}', '../up', '../up'],
  ]) {
    assert.equal(fillUrl(pattern, { a }), url);
  }
});
