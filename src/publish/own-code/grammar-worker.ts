/** Runs authors' grammars in a thread that can be stopped, since a pattern may never finish. */
import { parentPort, workerData } from 'node:worker_threads';
import type { LanguageRegistration } from 'shiki/core';
import type { Snippet } from '../../languages/code-lines.ts';
import { bundledLanguage, colourerOf } from '../html/highlight.ts';
import type { LineColourer } from '../html/line-colourer.ts';
import { lineMarkup } from '../html/line-markup.ts';
import { faultOfPattern, onigurumaEngine } from '../html/oniguruma.ts';
import type { GrammarData, Written } from './grammar.ts';

export interface Inspection {
  badPatterns: (Written & { reason: string })[];
  unknownScopes: Written[];
}

/** Without a snippet, it asks for an `Inspection`. */
export interface Job {
  grammar: number;
  snippet?: Snippet;
}

const grammars = workerData as GrammarData[];

/** Shiki has no index of scopes, but a scope nearly always holds its language's name: `source.js`, `text.html.basic`. */
async function bundledWith(scope: string): Promise<LanguageRegistration[] | undefined> {
  const words = scope.split('.').slice(1, 6);
  for (const name of [words.join('-'), ...words.toReversed(), words.toReversed().join('')]) {
    const loaded = (await bundledLanguage(name)?.import())?.default;
    if (loaded?.some(({ scopeName }) => scopeName === scope)) return loaded;
  }
  return undefined;
}

const isOwn = (scope: string): boolean => grammars.some((each) => each.scope === scope);

async function inspect({ patterns, embeds }: GrammarData): Promise<Inspection> {
  const found: Inspection = { badPatterns: [], unknownScopes: [] };
  for (const { text, keys } of patterns) {
    // In these, a group of `begin` is put in before the pattern is compiled.
    const source = /^(?:end|while)$/.test(String(keys.at(-1)))
      ? text.replace(/\\(?:\d+|(\\))/g, (all, slash) => (slash ? all : 'x'))
      : text;
    const reason = await faultOfPattern(source);
    if (reason) found.badPatterns.push({ text, keys, reason });
  }
  for (const each of embeds) if (!isOwn(each.text) && !(await bundledWith(each.text))) found.unknownScopes.push(each);
  return found;
}

async function colourerFor(grammar: GrammarData): Promise<LineColourer> {
  const scopes = new Set(grammars.flatMap(({ embeds }) => embeds.map(({ text }) => text)));
  const bundled = (await Promise.all([...scopes].map(bundledWith))).flatMap((each) => each ?? []);
  const own = [...grammars.filter((each) => each !== grammar), grammar].map(({ raw }) => raw);
  const byScope = new Map([...bundled, ...own].map((each) => [each.scopeName, each]));
  // All that is embedded is in the list already, and a name in the author's file could be any other grammar's.
  const unnamed = { aliases: [], embeddedLangs: [], embeddedLanguages: [], embeddedLangsLazy: [] };
  const languages = [...byScope].map(([name, each]) => ({ ...each, ...unnamed, name }) as LanguageRegistration);
  return colourerOf(grammar.scope, languages, onigurumaEngine());
}

const colourers = new Map<GrammarData, LineColourer>();

async function answer({ grammar: index, snippet }: Job): Promise<Inspection | string> {
  const grammar = grammars[index] as GrammarData;
  if (!snippet) return inspect(grammar);
  const colourer = colourers.get(grammar) ?? (await colourerFor(grammar));
  colourers.set(grammar, colourer);
  return lineMarkup(snippet, (lines) => colourer.colour(lines));
}

parentPort?.on('message', async (job: Job) => parentPort?.postMessage(await answer(job)));
await onigurumaEngine();
parentPort?.postMessage('ready');
