/** Every word of a generated page is in the built page, or is hidden by a rule of docs/markdown.md, or has a diagnostic. */
import path from 'node:path';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { book } from '../support/folders.ts';
import { built } from '../support/site.ts';

/** `@` becomes a word that must show, `%` one that a rule hides, and `§` a rule's id. Each is unique. */
const LEAVES = [
  '@ *@* `@` [@](https://example.org/% "%") ~~@~~',
  '@\n@  \n@',
  '## @ {#%}',
  '@\n---',
  '***',
  'r[§]\n@',
  '```text\n@\n```',
  '~~~text %\n@\n\n@\n~~~',
  '```text\n@',
  '    @',
  '```text\n{{#include FILE}}\n```',
  '{{#include FILE}}',
  '| @ | @ |\n|---|---|\n| @ | @ |\n| @ |',
  '| @ |\n|---|\n| `@|@` |\n| @ | | @ |',
  '| @ |\n|---|\n| @ |\n@ | @',
  '@[^n]',
  '[^n]: @',
  '[^%]: @\n\n    @',
  '[@][far] [@][near]',
  '[near]: https://example.org/%',
  '@\n: @',
  '- [x] @',
  '> [!NOTE]\n> @',
  '> [!TIP] @\n> @',
  '<!-- % -->',
  '@ <!-- % --> @',
  '<!-- % --> @',
  '<div class="%">\n@\n</div>',
  '<div>\n\n@',
  '</div>\n@',
  '<div\n@\n</div>',
  '<details><summary>@</summary>\n\n@\n\n</details>',
  '<table><tr><td>@</td></tr>@</table>',
  '<pre>\n@\n\n@\n</pre>',
  '<select>\n@\n</select>',
  '<textarea>\n@',
  '<script>@</script>',
  '<iframe>\n\n@\n\n</iframe>',
  '<?% ?>\n@',
  '<Sample label="%">\n\n@\n\n</Sample>',
  '<own-tag>\n@\n</own-tag>',
  'Vec<@> <b>@</b> <kbd>@ a<@',
];
/** These come last, as a later block could end them and so hide their words by rule. */
const ENDINGS = ['', '', '', '', '<!-- @\n\n@', '<div title="@>\n@', '<div\n@', '<?@\n\n<b>@</b>'];
const FRONT_MATTER = ['', '', '---\nauthor: %\n---\n', '+++\nauthor = "%"\n+++\n', '---\n@\n\n---\n'];
const CONTAINERS = [
  ['- ', '  '],
  ['1. ', '   '],
  ['> ', '> '],
  ['- ', ''],
];

const { blocks } = fc.letrec((tie) => ({
  blocks: fc
    .array(fc.tuple(tie('block'), fc.constantFrom('\n\n', '\n\n', '\n')), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.flat().join('')),
  block: fc.oneof(
    { maxDepth: 2, withCrossShrink: true },
    { arbitrary: fc.constantFrom(...LEAVES), weight: 3 },
    fc
      .tuple(fc.constantFrom(...CONTAINERS), tie('blocks'))
      .map(([[first, rest], inner]) => first + inner.trimEnd().replaceAll('\n', `\n${rest}`)),
  ),
}));

/** These speak of one line. The others speak of something that begins on theirs, and may run to the page's end. */
const OF_A_LINE = ['extra-cell'];
const OF_A_STRETCH = ['duplicate-footnote', 'unclosed-html', 'dropped-script'];

test('no word of a generated page is lost in silence', { timeout: 120_000 }, async () => {
  const samples = await fc.sample(fc.tuple(fc.constantFrom(...FRONT_MATTER), blocks, fc.constantFrom(...ENDINGS)), {
    seed: 2,
    numRuns: 600,
  });
  const files = {};
  let count = 0;
  const spell = (text) =>
    text.replace(/[@%§]/g, (mark) => `${{ '@': 'shown', '%': 'hidden', '§': 'rule' }[mark]}${count++}x`);
  for (const [index, [front, body, ending]] of samples.entries()) {
    files[`p${index}.md`] = spell(`${front}# Page\n\n${body}${ending}`).replaceAll('FILE', () => {
      const name = `_${count}.txt`;
      files[name] = spell('@\n@\n');
      return name;
    });
  }
  const site = await built(book(files));
  expect(site.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);

  const lost = [];
  const tally = { shown: 0, reported: 0 };
  for (const [name, source] of Object.entries(files).filter(([name]) => name.endsWith('.md'))) {
    const address = name.replace('.md', '.html');
    const shown = `${site.text(address)} ${site.ids(address).join(' ')}`;
    const own = site.diagnostics.filter(({ file }) => path.basename(file) === name);
    for (const [index, written] of source.split('\n').entries()) {
      const isReported = own.some(({ code, line }) =>
        OF_A_LINE.includes(code) ? line === index + 1 : OF_A_STRETCH.includes(code) && line <= index + 1,
      );
      for (const word of written.replace(/_\d+\.txt/, (file) => files[file]).match(/(?:shown|rule)\d+x/g) ?? []) {
        if (shown.includes(word)) tally.shown++;
        else if (isReported) tally.reported++;
        else lost.push(`${word} in ${JSON.stringify(source)}`);
      }
    }
  }
  expect(lost).toEqual([]);
  expect(tally.shown).toBeGreaterThan(1000);
  expect(tally.reported).toBeGreaterThan(20);
});
