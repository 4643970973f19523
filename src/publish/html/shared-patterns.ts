/**
 * A grammar asks for a scanner for each of its states, and most states share most patterns. Oniguruma would compile
 * each of them anew every time, which for C++ or Ruby takes far longer than the colouring itself.
 */

import type { PatternScanner, RegexEngine, RegexEngineString } from 'shiki/core';

type Match = ReturnType<PatternScanner['findNextMatchSync']>;

const startOf = (match: NonNullable<Match>): number => match.captureIndices[0]?.start ?? 0;

/** One pattern, compiled when it is first tried. It remembers its last search, which holds until the line passes it. */
class Pattern {
  readonly #engine: RegexEngine;
  readonly #source: string | RegExp;
  /** `\G` and `\K` make a match depend on where the search began. */
  readonly #remembers: boolean;
  #scanner: PatternScanner | undefined;
  #line: unknown;
  #from = 0;
  #match: Match = null;

  constructor(engine: RegexEngine, source: string | RegExp) {
    this.#engine = engine;
    this.#source = source;
    this.#remembers = !/\\[GK]/.test(String(source));
  }

  find(line: string | RegexEngineString, from: number): Match {
    const holds = this.#line === line && this.#from <= from && (!this.#match || startOf(this.#match) >= from);
    if (holds && this.#remembers) return this.#match;
    this.#scanner ??= this.#engine.createScanner([this.#source]);
    this.#match = this.#scanner.findNextMatchSync(line, from, 0);
    this.#line = line;
    this.#from = from;
    return this.#match;
  }
}

/** An engine that finds what `engine` finds, and compiles each pattern at most once. */
export function sharingPatterns(engine: RegexEngine): RegexEngine {
  const known = new Map<string | RegExp, Pattern>();
  const patternOf = (source: string | RegExp): Pattern => {
    const pattern = known.get(source) ?? new Pattern(engine, source);
    known.set(source, pattern);
    return pattern;
  };
  return {
    createString: (text) => engine.createString(text),
    createScanner(sources) {
      const patterns = sources.map(patternOf);
      return {
        findNextMatchSync(line, from) {
          let best: Match = null;
          for (let index = 0; index < patterns.length; index++) {
            const match = patterns[index]?.find(line, from);
            if (!match || (best && startOf(best) <= startOf(match))) continue;
            best = { index, captureIndices: match.captureIndices };
            if (startOf(best) === from) break;
          }
          return best;
        },
      };
    },
  };
}
