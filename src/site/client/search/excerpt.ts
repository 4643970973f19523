/** Chooses what a result shows of its passage: the sentence that has most of the query. */
import { CODE_END, CODE_START, isCodeLine, linesOf, unmarked } from '../../../shared/marked-text.ts';
import { shorten } from '../../../shared/text.ts';
import { matchesIn, type Query, rangesIn, strengths } from './words.ts';

const LONGEST = 200;
/** A sentence shorter than this is shown with the next. */
const SHORT = 70;
/** What is kept before the first match, where a sentence is too long to show from its start. */
const LEAD = 50;

export interface Piece {
  text: string;
  isCode: boolean;
}

/** A stop within code, or before a small letter as in "e.g. this", ends no sentence. */
function sentencesOf(line: string): string[] {
  const masked = line.replace(/\uFDD0[^\uFDD1]*/g, (code) => 'X'.repeat(code.length));
  const stops = masked.matchAll(/(?<!\.\p{L})[.!?؟।]["”’)]* (?!\p{Ll})|[。！？]/gu);
  const ends = [...stops].map(({ 0: stop, index }) => index + stop.length);
  return [0, ...ends].map((start, index) => line.slice(start, ends[index]).trim()).filter(Boolean);
}

/** How much of the query a text has, from 0 to 1; a little more if it has it as typed. */
function share(marked: string, query: Query): number {
  const text = unmarked(marked);
  const found = strengths(matchesIn(text, query), query);
  const asTyped = text.toLowerCase().includes(query.text.toLowerCase().replaceAll('"', ''));
  if (found.length === 0) return Number(asTyped);
  return (
    found.reduce((sum, strength) => sum + (strength > 0.6 ? 1 : strength), 0) / found.length + 0.1 * Number(asTyped)
  );
}

/** The text from a little before its first match, if that would be cut off. */
function nearMatch(text: string, query: Query): string {
  const [start = 0, end = 0] = rangesIn(text, query)[0] ?? [];
  if (text.length <= LONGEST || end < LONGEST - LEAD || start < LEAD) return text;
  const space = text.indexOf(' ', start - LEAD) + 1;
  const from = space > 0 && space <= start ? space : start - LEAD;
  const isInCode = text.lastIndexOf(CODE_START, from - 1) > text.lastIndexOf(CODE_END, from - 1);
  return `${isInCode ? CODE_START : ''}…${text.slice(from).toWellFormed()}`;
}

/** Code is shown only where the passage has no prose, or where nothing but its code tells why it was found. */
export function excerptOf(text: string, heading: string, query: Query): Piece[] {
  const lines = linesOf(text);
  const best = (among: string[]): { index: number; share: number } =>
    among
      .map((each, index) => ({ index, share: share(each, query) }))
      .reduce((a, b) => (b.share > a.share ? b : a), { index: 0, share: 0 });
  const sentences = lines.filter((line) => !isCodeLine(line)).flatMap(sentencesOf);
  const blocks = lines.filter(isCodeLine);
  const [sentence, block] = [best(sentences), best(blocks)];
  const showsCode = sentences.length === 0 || (sentence.share === 0 && block.share > share(heading, query));
  const [first = '', next = ''] = showsCode ? [blocks[block.index]] : sentences.slice(sentence.index);
  const chosen = nearMatch(first.length < SHORT ? `${first} ${next}` : first, query);
  return shorten(chosen, LONGEST)
    .split(/(\uFDD0[^\uFDD1]*)/)
    .map((piece, index) => ({ text: unmarked(piece), isCode: index % 2 === 1 }))
    .filter((piece) => piece.text);
}
