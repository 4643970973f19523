/** A book at three points of its history: the tags `1.0` and `release/2.0`, and its newest text. */
import { repository } from './git.ts';

const filler = (topic) =>
  Array.from({ length: 24 }, (_, n) => `r[${topic}.n${n}]\nClause ${n} on ${topic} fills the page.\n`).join('\n');
const TRUTH = 'Every value counts as true in a condition, except for nothing, zero and the empty text.';
const LOOPS =
  '## Loops\n\nA loop repeats its body until its guard fails, and a break leaves the innermost loop early.\n';
const JUMPS = 'A jump transfers control to a label anywhere within the same routine, skipping initialisers.';
const summary = (...names) => names.map((name) => `- [${name}](${name}.md)\n`).join('');

function values({ truth, width, jumps = '', rest = '' }) {
  const jumping = jumps && `## Jumps\n\nr[${jumps}]\n${JUMPS}\n\n`;
  const rules = `r[${truth}]\n${TRUTH}\n\nr[values.width]\nAn integer is a signed whole number of ${width} bits.\n`;
  return `# Values\n\nSee [the tools](../tools/index.html).\n\n${filler('start')}\n## Conditions\n\n${rules}\n${jumping}${rest}\n## End\n\n${filler('end')}`;
}

export const versionedBook = () =>
  repository([
    {
      tag: '1.0',
      files: {
        'book.toml': '[book]\ntitle = "Quill"\n',
        'src/SUMMARY.md': summary('values', 'macros'),
        'src/values.md': values({ truth: 'values.truthy', width: 32, jumps: 'values.goto', rest: LOOPS }),
        'src/macros.md': '# Macros\n\nTemplates expand before parsing.\n\n```mermaid\ngraph TD; a-->b\n```\n',
      },
    },
    {
      tag: 'release/2.0',
      files: {
        'src/SUMMARY.md': summary('values'),
        'src/values.md': values({ truth: 'values.truthiness', width: 64, jumps: 'values.jump', rest: LOOPS }),
        'src/macros.md': null,
      },
    },
    {
      files: {
        'src/SUMMARY.md': summary('values', 'flow'),
        'src/values.md': values({ truth: 'values.truth', width: 64 }),
        'src/flow.md': `# Flow\n\nStatements run in order.\n\n${filler('flow')}\n${LOOPS.replace('Loops', 'Repetition')}`,
      },
    },
  ]);
