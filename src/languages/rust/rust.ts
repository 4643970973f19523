import type { Example, Language } from '../language.ts';
import { library } from './library.ts';
import { editionOf, programOf, rustLines, statedEdition } from './program.ts';
import { runner } from './runner.ts';

const BADGE = /^(?:ignore(?:-[\w-]+)?|should_panic|no_run|compile_fail|edition\d{4}|E\d{4})$/;
const SILENT = /^(?:test_harness|standalone_crate|editable|noplayground|noplaypen|mdbook-runnable)$/;

const TARGET_WORDS: Record<string, string> = {
  x64: 'x86_64',
  arm64: 'aarch64',
  win32: 'windows',
  darwin: 'apple-darwin',
};
const HOST = `${TARGET_WORDS[process.arch] ?? process.arch}-${TARGET_WORDS[process.platform] ?? process.platform}`;

function playgroundUrl(example: Example): string | undefined {
  const { attributes } = example;
  const withheld = attributes.some((word) => /^(?:ignore|noplayground|noplaypen)$/.test(word));
  if (withheld && !attributes.includes('mdbook-runnable')) return undefined;
  const code = programOf(example)
    .replace(/^((?:.*[\];])?)fn main\(\) \{ (?=[\s\S]*\n\}\n$)/m, '$1\nfn main() {\n')
    .trimStart();
  const version = code.includes('#![feature') ? 'nightly' : 'stable';
  const url = `https://play.rust-lang.org/?${new URLSearchParams({ version, edition: editionOf(example), code })}`;
  // Servers refuse longer request lines.
  return url.length <= 8000 ? url : undefined;
}

export const rust: Language = {
  name: 'rust',
  aliases: ['rs'],
  hiddenPrefix: '# ',
  isAttribute: (word) => BADGE.test(word) || SILENT.test(word),
  badges: (attributes) => attributes.filter((word) => BADGE.test(word)),
  editionOf: statedEdition,
  lines: rustLines,
  isIgnored: (attributes) =>
    attributes.some((word) => word === 'ignore' || (word.startsWith('ignore-') && HOST.includes(word.slice(7)))),
  playgroundUrl,
  library,
  runner,
  mdBook: {
    table: 'rust',
    libraryPreprocessor: 'spec',
    hidingInclude: 'rustdoc_include',
    fencedIncludes: ['playground', 'playpen'],
  },
};
