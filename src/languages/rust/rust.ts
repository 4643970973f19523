import type { Language } from '../language.ts';
import { library } from './library.ts';
import { playground } from './playground.ts';
import { rustLines, statedEdition } from './program.ts';
import { hostTriple, runner } from './runner.ts';

const BADGE = /^(?:ignore(?:-[\w.-]+)?|should_panic|no_run|compile_fail|edition\d{4}|E\d{4})$/;
const SILENT = /^(?:test_harness|standalone_crate|editable|noplayground|noplaypen|mdbook-runnable)$/;

/** As in rustdoc, named targets override a plain `ignore`, which is there for versions that do not know them. */
async function isIgnored(attributes: readonly string[]): Promise<boolean> {
  const targets = attributes.flatMap((word) => /^ignore-(.*)/.exec(word)?.[1] ?? []);
  if (targets.length === 0) return attributes.includes('ignore');
  const host = await hostTriple();
  return host === undefined ? attributes.includes('ignore') : targets.some((target) => host.includes(target));
}

export const rust: Language = {
  name: 'rust',
  aliases: ['rs'],
  hiddenPrefix: '# ',
  isAttribute: (word) => BADGE.test(word) || SILENT.test(word),
  badges: (attributes) => attributes.filter((word) => BADGE.test(word)),
  editionOf: statedEdition,
  lines: rustLines,
  isIgnored,
  playground,
  library,
  runner,
  mdBook: {
    table: 'rust',
    libraryPreprocessor: 'spec',
    hidingInclude: 'rustdoc_include',
    fencedIncludes: ['playground', 'playpen'],
  },
};
