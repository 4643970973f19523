/** Colours the code that is in an author's own language. That takes the whole catalog, and may find faults. */
import type { Part } from '../../catalog/model.ts';
import type { CodeBlock } from '../../markdown/compiled.ts';
import type { Cache } from '../../system/cache.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import { lineMarkup } from '../html/line-markup.ts';
import { fenceName } from './grammar.ts';
import { keywordColourer, keywordsOf } from './keywords.ts';
import { colourByGrammars } from './textmate.ts';

/** The inside of each such block's `<code>`. */
export type OwnColours = ReadonlyMap<CodeBlock, string>;

export async function ownColoursOf(
  { site, pages, grammars }: Part<'site' | 'pages' | 'grammars'>,
  cache: Cache,
  report: Report,
): Promise<OwnColours> {
  const colours = new Map<CodeBlock, string>();
  for (const source of site.sources) {
    const { highlighting } = source;
    if (!highlighting) continue;
    const own = [...pages.values()].filter((page) => page.source === source);
    if (highlighting.grammars.length > 0) {
      const shelf = cache.shelf('code', `${source.folder} ${source.name} by grammars`);
      for (const entry of await colourByGrammars(highlighting.grammars, own, shelf, report)) colours.set(...entry);
    }
    if (highlighting.keywords.length === 0) continue;

    // Proposals have no grammar, and are about the language of the book beside them.
    const used = grammars.has(source) ? [grammars.get(source)] : [...grammars.values()];
    const productions = used.flatMap((each) => [...(each?.values() ?? [])].map(({ production }) => production));
    if (keywordsOf(productions).size === 0) {
      const hint = 'keywords are the terminals of `grammar` fences that are words of two letters or more';
      report(warning('no-keywords', highlighting.placeOfKeywords, 'the grammar has no keywords to colour', hint));
      continue;
    }
    const [names, colour] = [highlighting.keywords.map(fenceName), keywordColourer(productions)];
    for (const block of own.flatMap(({ compiled }) => compiled.code))
      if (names.includes(block.language) && !colours.has(block)) colours.set(block, lineMarkup(block, colour));
  }
  return colours;
}
