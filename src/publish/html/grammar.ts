import type { GrammarEntry, Page } from '../../catalog/model.ts';
import { findProduction, grammarSummary, targetOfProduction } from '../../catalog/rules/grammar.ts';
import type { GrammarBlock, Piece, Production, Token } from '../../markdown/grammar/model.ts';
import { type Html, type HtmlValue, html, joined } from '../../shared/html.ts';
import { diagramAnchor, productionAnchor, summaryAnchor } from '../../shared/urls.ts';
import type { PageContext } from './context.ts';
import { linesOf } from './production-lines.ts';
import { railroad } from './railroad.ts';

interface Setting extends PageContext {
  /** The page that defines the production, which in the summary is not the page being written. */
  home: Page;
  inSummary: boolean;
}

function pieces(list: Piece[] = [], { catalog, home, href }: Setting): HtmlValue {
  return list.map(({ text, code, link }) => {
    const content = code ? html`<code>${text}</code>` : text;
    const destination = link === undefined ? undefined : catalog.destinationsOf(home)[link];
    return destination === undefined ? content : html`<a href="${href(destination)}">${content}</a>`;
  });
}

function token({ type, text, pieces: list, citation }: Token, setting: Setting): HtmlValue {
  const { catalog, home, href, inSummary, page } = setting;
  switch (type) {
    case 'definition':
      return html`<a class="g-defined" href="${href({ path: home.path, fragment: productionAnchor(text) })}">${text}</a>`;
    case 'name': {
      const entry = findProduction(catalog, home.source, text);
      const isListed = inSummary && entry?.page.source === page.source;
      return entry
        ? html`<a href="${isListed ? `#${summaryAnchor(text)}` : href(targetOfProduction(entry))}">${text}</a>`
        : text;
    }
    case 'arrow':
      return html`<span class="g-mark">→</span>`;
    case 'terminal':
      return html`<code>${text}</code>`;
    case 'operator':
      return html`<span class="g-mark">${text}</span>`;
    case 'repeat':
      return html`<sup class="g-mark">${text.replace(/^\{|\}$/g, '')}</sup>`;
    case 'prose':
      return html`<i>&lt;${pieces(list, setting)}&gt;</i>`;
    case 'suffix':
      return html`<i class="g-suffix">${pieces(list, setting)}</i>`;
    case 'comment':
      return html`<i class="g-comment">//${pieces(list, setting)}</i>`;
    case 'footnote': {
      const link =
        citation && html`<a href="${href({ path: home.path, fragment: citation.anchor })}">${citation.number}</a>`;
      return citation && html`<sup class="footnote-ref"${!inSummary && html` id="${citation.id}"`}>${link}</sup>`;
    }
    default:
      return text;
  }
}

function usedBy(entry: GrammarEntry | undefined, { catalog, href }: PageContext): HtmlValue {
  const users = (entry ? catalog.usersOf(entry) : []).map(
    (user) => html`<a href="${href(targetOfProduction(user))}">${user.production.name}</a>`,
  );
  return users.length > 0 && html`<p class="used-by">${catalog.strings['used-by']} ${joined(users, ', ')}</p>`;
}

function productionText({ tokens }: Production, setting: Setting): Html {
  const lines = linesOf(tokens).map(
    (line) =>
      html`<span class="g-line"${line.indent > 0 && html` data-indent="${line.indent}"`}>${line.tokens.map((each) => token(each, setting))}</span>`,
  );
  return html`<div class="production-text">${lines}</div>`;
}

/** The productions as text. Their diagrams say the same, and link to the same pages. */
export const productionTexts = ({ productions }: GrammarBlock, context: PageContext): Html[] => {
  const { catalog, page } = context;
  const setting = { ...context, home: page, inSummary: false };
  return productions.map(
    (each) =>
      html`<div class="production" id="${productionAnchor(each.name)}">${productionText(each, setting)}${usedBy(findProduction(catalog, page.source, each.name), context)}</div>`,
  );
};

export function grammarBlock(block: GrammarBlock, context: PageContext): Html {
  const { catalog, page, href } = context;
  const { strings } = catalog;
  const hrefOf = (name: string): string | undefined => {
    const entry = findProduction(catalog, page.source, name);
    return entry && href({ path: entry.page.path, fragment: diagramAnchor(name) });
  };
  const diagrams = block.productions.map(
    (each) =>
      html`<figure class="railroad" id="${diagramAnchor(each.name)}"><figcaption><a href="#${productionAnchor(each.name)}">${each.name}</a></figcaption><div tabindex="0">${railroad(each, { strings, hrefOf })}</div></figure>`,
  );
  return html`<div class="grammar" role="group" aria-label="${strings.grammar}">${productionTexts(block, context)}<details class="diagrams"><summary>${strings.diagrams}</summary>${diagrams}</details></div>`;
}

export function wholeGrammar(context: PageContext): Html {
  return html`${grammarSummary(context.catalog, context.page).map(({ id, title, entries }) => {
    const texts = entries.map(
      ({ production, page }) =>
        html`<div class="production" id="${summaryAnchor(production.name)}">${productionText(production, { ...context, home: page, inSummary: true })}</div>`,
    );
    return html`<h2 id="${id}"><a class="self" href="#${id}">${title}</a></h2><div class="grammar">${texts}</div>`;
  })}`;
}
