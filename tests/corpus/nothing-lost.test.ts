/** Each word of the corpora is in its compiled page as often as in its source, but for what is hidden by rule or reported. */
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSite } from '../../src/sources/site.ts';
import { page } from '../support/render.ts';

/** The rules of docs/markdown.md, written without the parser that is under test. */
const HIDDEN = [
  /^\S[-*] (?=[\w ]+:)/g,
  /<!--[\s\S]*?-->/g,
  /^[ \t>]*(?:[-*+] +|\d+\. +)?(?:```|~~~).*$/gm,
  /^[ \t>]*(?:[-*+] +|\d+\. +)?\[(?!\^)[^\]]+\]:\s*\S+(?:\s+["'(].*)?[ \t]*$/gm,
  /(?<=\])\[[^\]]*\]|\[\^[^\]]+\]|\[![\w-]+\]|\[[xX]\]/g,
  /<\/?[a-z][\w-]*(?:\s+[\w:-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]+))?)*\s*\/?>/gi,
  /(?<=^#.*)\{[#.].*\}|\{\{[^{}\n]*\}\}|&#?\w+;/gm,
];
const REPORTED = ['extra-cell', 'duplicate-footnote', 'unclosed-html', 'dropped-script'];

const words = (text) =>
  text
    .normalize()
    .replace(/%[\dA-F]{2}/g, ' ')
    .match(/\p{L}+/gu) ?? [];
const stringsIn = (value) => (typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(stringsIn));

function lostWords({ text, proposal }) {
  const { body, links, code, rules, title, header, findings } = page(text, { grammar: false, rfc: proposal?.slug });
  const kept = [body, links.map(({ url }) => url), code.map((block) => block.code), rules.map(({ id }) => `r ${id}`)];
  const apart = [title?.value, header.map(({ key, value }) => [key, value])];
  const left = new Map();
  for (const word of words(stringsIn([kept, apart]).join(' '))) left.set(word, (left.get(word) ?? 0) + 1);

  let due = text;
  for (const { offset, length = 0 } of findings.filter(({ code }) => REPORTED.includes(code))) {
    const end = `${text}\n`.indexOf('\n', offset + Math.max(0, length - 1));
    due = due.slice(0, offset) + ' '.repeat(end - offset) + due.slice(end);
  }
  for (const rule of HIDDEN) due = due.replace(rule, ' ');
  return words(due).filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word) < 0);
}

describe.skipIf(!process.env.CORPUS_SOURCES)('no word is lost in silence', () => {
  test.each(['reference', 'rfcs', 'eips', 'swift-evolution'])('in %s', { timeout: 120_000 }, (name) => {
    const { sources } = readSite([path.resolve(process.env.CORPUS_SOURCES, name)], undefined, () => {});
    const documents = sources.flatMap(({ documents }) => documents);
    expect(documents.length).toBeGreaterThan(50);
    const lost = documents.map((each) => [path.basename(each.file), lostWords(each).join(' ')]);
    expect(lost.filter(([, words]) => words).map((each) => each.join(': '))).toEqual([]);
  });
});
