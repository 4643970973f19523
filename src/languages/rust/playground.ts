/** The Rust playground, addressed as mdBook addresses it. */
import { fieldsOfProgram, type Protocol } from '../../shared/playground.ts';
import type { Playground } from '../language.ts';
import { editionOf, programOf } from './program.ts';

const protocol: Protocol = {
  fields: { optimize: '0' },
  programField: 'code',
  switches: [{ field: 'version', text: '#![feature', present: 'nightly', absent: 'stable' }],
  outputField: 'result',
};

export const playground: Playground = {
  url: 'https://play.rust-lang.org/',
  runPath: 'evaluate.json',
  protocol,
  offer(attributes) {
    const has = (...words: string[]): boolean => words.some((word) => attributes.includes(word));
    const insists = has('mdbook-runnable');
    if (!insists && has('ignore', 'noplayground', 'noplaypen')) return undefined;
    // The request cannot ask for a test harness, but the playground's own page finds the tests.
    return { insists, runs: !has('no_run', 'test_harness'), editable: has('editable') };
  },
  fieldsOf(example) {
    const program = programOf(example)
      .replace(/^((?:.*[\];])?)fn main\(\) \{ (?=[\s\S]*\n\}\n$)/m, '$1\nfn main() {\n')
      .trimStart();
    const { code = '', ...switched } = fieldsOfProgram(protocol, program);
    return { ...switched, edition: editionOf(example), code };
  },
};
