/** Colours the blocks of one source that are in a language of its TextMate grammars. */
import type { Page } from '../../catalog/model.ts';
import { snippetOf } from '../../languages/code-lines.ts';
import type { CodeBlock } from '../../markdown/compiled.ts';
import type { NamedGrammar } from '../../sources/model.ts';
import type { Shelf } from '../../system/cache.ts';
import { error, notice, type Report } from '../../system/diagnostics/diagnostic.ts';
import { displayPlace } from '../../system/diagnostics/format.ts';
import { digest } from '../../system/hash.ts';
import { type OwnGrammar, readGrammar } from './grammar.ts';
import { type Answer, GrammarThread } from './grammar-thread.ts';
import type { Inspection, Job } from './grammar-worker.ts';

function isSound({ placeOf }: OwnGrammar, { value, fault }: Answer<Inspection>, report: Report): boolean {
  if (!value) report(error('highlight-grammar', placeOf([]), `this grammar cannot be loaded: ${fault}`));
  for (const { keys, reason } of value?.badPatterns ?? [])
    report(error('highlight-grammar', placeOf(keys), `this regular expression is not valid: ${reason}`));
  for (const { keys, text } of value?.unknownScopes ?? []) {
    const hint = 'add its grammar to `highlight-grammars`';
    report(notice('unknown-include', placeOf(keys), `no grammar has the scope \`${text}\`, so this is skipped`, hint));
  }
  return value?.badPatterns.length === 0;
}

export async function colourByGrammars(
  named: NamedGrammar[],
  pages: Page[],
  shelf: Shelf,
  report: Report,
): Promise<Map<CodeBlock, string>> {
  const grammars = named.flatMap((each) => readGrammar(each, report) ?? []);
  const thread = new GrammarThread(grammars.map(({ data }) => data));
  // One grammar may embed another.
  const keyOfAll = digest(grammars.map((each) => each.digest).join());
  const used = new Set<string>();
  const ask = async <Value>(job: Job): Promise<Answer<Value>> => {
    const key = digest(keyOfAll + JSON.stringify(job));
    used.add(key);
    const known = shelf.get<Value>(key);
    const answer = known === undefined ? await thread.ask<Value>(job) : { value: known };
    if (known === undefined && answer.fault === undefined) shelf.set(key, answer.value);
    return answer;
  };

  const colours = new Map<CodeBlock, string>();
  const blocks = pages.flatMap((page) => page.compiled.code.map((block) => ({ page, block })));
  const owners = new Map<string, OwnGrammar>();
  try {
    for (const [index, grammar] of grammars.entries()) {
      const { names, placeOf } = grammar;
      for (const name of new Set(names)) {
        const first = owners.get(name);
        const message = `\`${name}\` already names the grammar at ${first && displayPlace(first.placeOf([]))}`;
        if (first) report(error('highlight-grammar', placeOf([]), message, 'give it another `name` in the settings'));
        else owners.set(name, grammar);
      }
      if (!isSound(grammar, await ask<Inspection>({ grammar: index }), report)) continue;
      for (const { page, block } of blocks.filter(({ block }) => owners.get(block.language) === grammar)) {
        const { value, fault } = await ask<string>({ grammar: index, snippet: snippetOf(block) });
        if (value !== undefined) colours.set(block, value);
        else {
          const at = displayPlace(page.document.map.place({ offset: block.offset }));
          const hint =
            'look for a pattern that backtracks, such as `(a+)+b`, or for rules that only include each other';
          report(error('highlight-grammar', placeOf([]), `this grammar failed on the code at ${at}: ${fault}`, hint));
          break;
        }
      }
    }
  } finally {
    await thread.stop();
  }
  shelf.keepOnly(used);
  return colours;
}
