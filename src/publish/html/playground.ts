import { languageNamed } from '../../languages/languages.ts';
import type { CodeBlock } from '../../markdown/compiled.ts';
import { type Html, html } from '../../shared/html.ts';
import type { PageContext } from './context.ts';

export function playgroundLink(block: CodeBlock, { page, catalog }: PageContext): Html | undefined {
  const { edition, playground } = page.source.options;
  const url = playground && !block.hiddenPrefix && languageNamed(block.language)?.playgroundUrl({ ...block, edition });
  return url ? html`<a href="${url}" rel="nofollow">${catalog.strings.playground}</a>` : undefined;
}
