import os from 'node:os';
import { runInNewContext } from 'node:vm';
import { gunzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Answers } from '../../src/publish/search/answers.ts';
import { messagesOf } from '../../src/publish/search/messages.ts';
import { runPagefind } from '../../src/publish/search/pagefind.ts';
import { repack } from '../../src/publish/search/repack.ts';
import { readCbor, writeCbor } from '../../src/shared/cbor.ts';
import { dataScript, SIGNATURE } from '../../src/shared/search-format.ts';
import { packIndex, unpackIndex } from '../../src/shared/search-packing.ts';
import { Shard } from '../../src/site/client/search/shard.ts';
import { Engine } from '../../src/site/client/search/wasm.ts';

afterEach(() => vi.unstubAllGlobals());

async function indexed(texts, language = 'en') {
  const sections = texts.map((text, at) => ({ anchor: `s${at}`, heading: `head${at % 9}`, id: '', text }));
  const pages = [messagesOf({ path: 'a.html', title: 'A', isRfc: false, joinsSections: false, sections }, language)];
  const job = { language, pages, withEngine: true, smallRecords: true };
  const files = new Map(await runPagefind(job, { cwd: os.tmpdir() }));
  vi.stubGlobal('fetch', async (url) => new Response(files.get(url), { status: files.has(url) ? 200 : 404 }));
  const engine = await Engine.load('engine.pagefind');
  return { files, shard: new Shard('', async () => engine) };
}

const anchorsOf = (results) => Promise.all(results.map(async ({ data }) => (await data()).url.split('#')[1]));

test('in an index of many pieces and shared files, every word leads to its record', async () => {
  const word = (at) => `${'kéж'[at % 3]}${(at * 7919).toString(36)}q`;
  const texts = Array.from({ length: 700 }, (_, at) => `common ${word(at)} ${word(at + 700)}`);
  const { files, shard } = await indexed(texts);
  expect([...files.keys()].filter((path) => path.startsWith('words/')).length).toBeGreaterThan(5);
  expect([...files.keys()].filter((path) => path.startsWith('fragment/')).length).toBeLessThan(200);
  for (let at = 0; at < 1400; at++)
    expect(await anchorsOf(await shard.search(word(at))), word(at)).toContain(`s${at % 700}`);
  expect(await shard.search('comm')).toHaveLength(700);
  expect(await anchorsOf(await shard.search(`"common ${word(5)}"`))).toEqual(['s5']);
  expect(await shard.search(`"${word(5)} common"`)).toEqual([]);
  const [, piece] = [...files].find(([path]) => /^positions\/.*index$/.test(path));
  const bytes = new Uint8Array(gunzipSync(piece).subarray(SIGNATURE.length));
  expect(writeCbor(readCbor(bytes))).toEqual(bytes);
});

test('without positions, a word that occurs more often still scores higher', async () => {
  const { shard } = await indexed(['otter x y', 'otter otter otter', 'otter otter y']);
  expect(await anchorsOf(await shard.search('otter'))).toEqual(['s1', 's2', 's0']);
});

test('a language without a stemmer is searched too', async () => {
  const { shard } = await indexed(['habari', 'dunia'], 'sw');
  expect(await anchorsOf(await shard.search('dunia'))).toEqual(['s1']);
});

test('text that looks like markup is indexed as it is, and a heading outweighs it', async () => {
  const { shard } = await indexed(['<nav>otter</nav> &amp; "x"', 'y', 'head1']);
  const [found] = await shard.search('otter');
  expect((await found.data()).content).toContain('<nav>otter</nav> &amp; "x"');
  const { shard: even } = await indexed(['head1', 'head0 y']);
  expect(await anchorsOf(await even.search('head1'))).toEqual(['s1', 's0']);
});

function answered(payloads, chunkSize) {
  const sent = Buffer.from(
    payloads.map((payload) => `${Buffer.from(JSON.stringify({ payload })).toString('base64')},`).join(''),
  );
  const answers = new Answers();
  for (let at = 0; at < sent.length; at += chunkSize) answers.add(sent.subarray(at, at + chunkSize));
  expect(answers.count).toBe(payloads.length);
  return answers;
}

test.each([1, 3, 7, 50, 9999])("Pagefind's answers are read in chunks of %i bytes", (size) => {
  const files = [
    { path: 'index\\a', content: btoa('first') },
    { path: 'b', content: '' },
  ];
  const lookalike = { type: 'IndexedFile', page_url: JSON.stringify(files) };
  expect(answered([lookalike, { type: 'GetFiles', files }], size).files()).toEqual([
    ['index/a', Buffer.from('first')],
    ['b', Buffer.alloc(0)],
  ]);
  const fault = { type: 'Error', message: 'no “ж”' };
  expect(() => answered([fault, { type: 'GetFiles', files }], size).files()).toThrow('no “ж”');
  expect(() => answered([lookalike], size).files()).toThrow('no index was made');
});

test('CBOR is read as it was written, and other kinds of it are refused', () => {
  const edges = [0, 23, 24, 255, 256, 65_535, 65_536, 2 ** 32 - 1];
  const value = [edges, edges.map((edge) => -1 - edge), 'ж'.repeat(9000), Array(9000).fill([300, ''])];
  expect(readCbor(writeCbor(value))).toEqual(value);
  for (const bytes of [[0x40], [0xa0], [0x1b], [0x82, 1]])
    expect(() => readCbor(Uint8Array.from(bytes))).toThrow('unknown format');
});

test('another version of Pagefind is refused', () => {
  const entry = Buffer.from('{"version":"2.0.0","languages":{}}');
  expect(() => repack([['pagefind-entry.json', entry]], true)).toThrow('version 2.0.0');
});

test('the exact index is unpacked to what was packed', () => {
  const rfc = fc.record({
    number: fc.constantFrom(7, 8, null),
    label: fc.constantFrom('RFC 7', 'SE-0007'),
    slug: fc.constantFrom('a-b', ''),
    features: fc.constantFrom(undefined, ['a_b'], ['a_b', 'c']),
  });
  const page = fc.record({
    url: fc.constantFrom('rfcs/0007-a-b.html', 'a.html'),
    title: fc.constantFrom('A b', 'Other', ''),
    anchors: fc.option(fc.array(fc.stringMatching(/^#?[ab.]{0,6}$/)), { nil: undefined }),
    rfc: fc.option(rfc, { nil: undefined }),
  });
  fc.assert(
    fc.property(fc.array(page), (pages) => {
      expect(unpackIndex(JSON.parse(JSON.stringify(packIndex({ pages }))))).toEqual({ pages });
    }),
  );
});

test('any text comes back from a script of data', () => {
  const unit = fc.constantFrom("'", '"', '\\', '\n', '\u2028', '\ud800', '$&', 'n', 'u');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      const self = {};
      runInNewContext(dataScript(text, text), { self });
      expect(self.rulepressData[text]).toBe(text);
    }),
  );
});
