import { exampleOf } from '../../catalog/examples/examples.ts';
import { badgesOf } from '../../languages/languages.ts';
import { markedLines } from '../../languages/line-marks.ts';
import { commandsIn, isSession } from '../../languages/shell-session.ts';
import type { CodeBlock } from '../../markdown/compiled.ts';
import { unique } from '../../shared/collections.ts';
import { Html, html } from '../../shared/html.ts';
import type { PageContext } from './context.ts';
import { playgroundLink } from './playground.ts';

export const isDiagram = ({ language }: CodeBlock): boolean => language === 'mermaid';

function outcome(block: CodeBlock, { catalog, page, results }: PageContext): Html | undefined {
  const example = results.size > 0 ? exampleOf(catalog.site, page, block) : undefined;
  const found = example && results.get(example.key);
  if (!found) return undefined;
  const { result, compiler, output } = found;
  const verdict = html`<p class="outcome outcome-${result}">${catalog.strings[`example-${result}`]} <span>${compiler}</span></p>`;
  return html`${verdict}${output && html`<pre class="compiler-output" tabindex="0"><samp>${output}</samp></pre>`}`;
}

/** What the button copies of a terminal's transcript. */
function commandsOf(block: CodeBlock): string | undefined {
  if (!isSession(block.language)) return undefined;
  return commandsIn(markedLines(block).flatMap(({ text, hidden, mark }) => (hidden || mark === 'del' ? [] : text)));
}

export function codeBlock(block: CodeBlock, coloured: string, context: PageContext): Html {
  const { language, attributes } = block;
  const classes = [...(language ? [`language-${language}`] : []), ...(block.classes ?? [])].join(' ');
  const commands = commandsOf(block);
  const code = html`<pre tabindex="0"><code${classes && html` class="${classes}"`}${commands && html` data-commands="${commands}"`}>${new Html(coloured)}</code></pre>`;
  if (isDiagram(block)) return html`<div class="diagram" data-mermaid>${code}</div>`;

  const { badges: labels = {} } = context.page.source.options;
  const isLabelled = (word: string): boolean => Object.hasOwn(labels, word);
  const badges = unique([...badgesOf(language, attributes), ...attributes.filter(isLabelled)]);
  const badgeRow =
    badges.length > 0 &&
    html`<div class="badges">${badges.map((word) => html`<span data-badge="${word}">${isLabelled(word) ? labels[word] : word}</span> `)}</div>`;
  const title = block.display?.title && html`<div class="code-title">${block.display.title}</div>`;
  const link = playgroundLink(block, context);
  return html`<div class="code"><div class="code-tools">${link}</div>${title}${badgeRow}${code}${outcome(block, context)}</div>`;
}
