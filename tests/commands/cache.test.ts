import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Shelf } from '../../src/system/cache.ts';
import { digest } from '../../src/system/hash.ts';
import { folder } from '../support/folders.ts';

/** One run: looks each name up, stores those that are missing, and gives those. */
function run(file, names) {
  const shelf = new Shelf(file, false);
  const valueFor = (name) => `${name} é 🦀 \ud800`.repeat(50);
  const missing = names.filter((name) => shelf.get(digest(name)) === undefined);
  for (const name of missing) shelf.set(digest(name), valueFor(name));
  shelf.save();
  for (const name of names) expect(shelf.get(digest(name))).toBe(valueFor(name));
  return missing;
}

const NAMES = [...'abcdefghij'];

test('a new record is appended, and unused ones do not pile up', () => {
  const file = path.join(folder(), 'shelf');
  run(file, NAMES);
  const first = fs.readFileSync(file);
  expect(run(file, [...NAMES, 'k'])).toEqual(['k']);
  expect(fs.readFileSync(file).subarray(0, first.length)).toEqual(first);
  for (let edit = 0; edit < 40; edit++) expect(run(file, [...NAMES, `${edit}`])).toEqual([`${edit}`]);
  expect(fs.statSync(file).size).toBeLessThan(2 * first.length);
});

test.each([
  ['damaged', (bytes) => bytes.fill(65, bytes.length - 20)],
  ['cut short', (bytes) => bytes.subarray(0, -20)],
])('a record that is %s is made again, once', (_, spoil) => {
  const file = path.join(folder(), 'shelf');
  run(file, NAMES);
  fs.writeFileSync(file, spoil(fs.readFileSync(file)));
  expect([run(file, NAMES), run(file, NAMES)]).toEqual([['j'], []]);
});

test('a shelf that another run replaces gives no wrong record', async () => {
  const file = path.join(folder(), 'shelf');
  run(file, ['a']);
  const open = new Shelf(file, false);
  await new Promise(setImmediate);
  run(file, ['b']);
  expect(open.get(digest('a'))).toBeUndefined();
});
