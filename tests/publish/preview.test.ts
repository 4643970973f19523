import { expect, test, vi } from 'vitest';
import { Painter } from '../../src/publish/html/painter.ts';
import { makePreview } from '../../src/publish/preview.ts';
import { Cache } from '../../src/system/cache.ts';
import { book } from '../support/folders.ts';

test('a preview indexes whenever it is asked to, and leaves no thread behind', async ({ onTestFinished }) => {
  const threads = [];
  const note = (thread) => threads.push(thread);
  process.on('worker', note);
  onTestFinished(() => void process.off('worker', note));

  const cache = new Cache({ disk: false, live: true });
  const sources = [book({ 'a.md': '# A\n\nSome words.' })];
  for (const count of [1, 2]) {
    const preview = await makePreview({ sources }, { cache, painter: new Painter(cache) });
    expect(await preview.read('rulepress-assets/search/0/0/contents.pf_meta')).toBeDefined();
    await vi.waitFor(() => expect(threads.map(({ threadId }) => threadId)).toEqual(Array(count).fill(-1)), 30_000);
  }
});
