import * as fc from 'fast-check';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { expect, test } from 'vitest';
import { colour } from '../../src/publish/html/highlight.ts';
import { sharingPatterns } from '../../src/publish/html/shared-patterns.ts';

const oniguruma = await createOnigurumaEngine(import('shiki/wasm'));

test('shared patterns find what one scanner of them all finds', () => {
  const shared = sharingPatterns(oniguruma);
  const pattern = fc.constantFrom('a', 'a+', '(a)(b)', '\\Gb', '(?<=a)b', '\\bé\\w*', '$', '^b', '(?=😀)', '\\s+');
  const line = fc.array(fc.constantFrom('a', 'b', ' ', 'é', '😀'), { maxLength: 12 });
  const search = fc.tuple(fc.array(pattern, { minLength: 1, maxLength: 5 }), fc.nat(12));
  fc.assert(
    fc.property(line, fc.array(search, { maxLength: 8 }), (characters, searches) => {
      const text = oniguruma.createString(`${characters.join('')}\n`);
      for (const [patterns, skipped] of searches) {
        const from = characters.slice(0, skipped).join('').length;
        const [found, expected] = [shared, oniguruma].map((engine) =>
          engine.createScanner(patterns).findNextMatchSync(text, from, 0),
        );
        expect(found).toEqual(expected);
      }
      text.dispose?.();
    }),
  );
});

test('a pattern is compiled once, and only if it is tried', () => {
  const compiled: unknown[] = [];
  const shared = sharingPatterns({
    ...oniguruma,
    createScanner(patterns) {
      compiled.push(...patterns);
      return oniguruma.createScanner(patterns);
    },
  });
  for (const first of ['x+', 'y+']) shared.createScanner([first, 'a+', 'b+']).findNextMatchSync('ab', 0, 0);
  expect(compiled).toEqual(['x+', 'a+', 'y+']);
});

test('a line that recurs is coloured by where it stands', async () => {
  const code = ['let a;', 'let b;', '/*', 'let b;', '*/', 'let b;', '/*', 'let b;'].join('\n');
  const lines = (await colour({ language: 'rust', code })).split('\n');
  const [outside, inside] = ['<span class="t-keyword">let</span> b;', '<span class="t-comment">let b;</span>'];
  expect([1, 3, 5, 7].map((index) => lines[index])).toEqual([outside, inside, outside, inside]);
});
