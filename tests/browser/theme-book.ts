import path from 'node:path';
import { expect, test } from '@playwright/test';
import { rulepress, start } from '../support/command.ts';
import { book, folder, removeFolders } from '../support/folders.ts';

/** Builds and serves a book for the tests of one file, and gives the function from a page's name to its URL. */
export function servedBook(chapters, others) {
  let server: ReturnType<typeof start>;
  let root = '';
  test.beforeAll(async () => {
    const out = path.join(folder(), 'site');
    const { status, said } = rulepress(['build', book(chapters, others), '--out', out, '--strict']);
    expect(status, said).toBe(0);
    server = start(['serve', out, '--port', '0']);
    root = await server.url;
  });
  test.afterAll(() => {
    server?.child.kill();
    removeFolders();
  });
  return (name) => root + name;
}
