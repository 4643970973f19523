/** An example's link to its playground, and what the script needs to run and edit it in the page. */
import type { Page } from '../../catalog/model.ts';
import type { Offer, Playground } from '../../languages/language.ts';
import { languageNamed } from '../../languages/languages.ts';
import type { CodeBlock } from '../../markdown/compiled.ts';
import { type Html, html } from '../../shared/html.ts';
import { type LiveExample, LONGEST_LINK, type Service } from '../../shared/playground.ts';
import { type Strings, stringsFor } from '../../shared/strings.ts';
import { PLAYGROUND_STRINGS } from '../../shared/strings-playground.ts';
import { admitUrl } from '../../shared/url-gate.ts';
import type { PageContext } from './context.ts';

interface Granted extends Omit<Offer, 'insists'> {
  language: string;
  playground: Playground;
}

/** What the fence asks for, as far as the settings allow it. */
function granted(block: CodeBlock | undefined, { source: { options } }: Page): Granted | undefined {
  const known = block && !block.hiddenPrefix ? languageNamed(block.language) : undefined;
  const offer = block && known?.playground.offer(block.attributes);
  if (!known || !offer || !(options.playground || (offer.insists && options.playgroundIfAsked))) return undefined;
  return {
    language: known.name,
    playground: known.playground,
    runs: offer.runs && options.runsExamples,
    editable: offer.editable && options.editsExamples,
  };
}

const isLive = (offer: Granted | undefined): offer is Granted => !!offer && (offer.runs || offer.editable);

export function hasLiveExample(page: Page): boolean {
  const { runsExamples, editsExamples } = page.source.options;
  return (runsExamples || editsExamples) && page.compiled.code.some((block) => isLive(granted(block, page)));
}

/** Goes by the body, since a block may have been dropped with the element around it. */
function firstLive(page: Page, language: string): CodeBlock | undefined {
  const { body, slots, code } = page.compiled;
  for (const part of body) {
    const slot = typeof part === 'number' ? slots[part] : undefined;
    const block = slot?.kind === 'code' ? code[slot.index] : undefined;
    const offer = granted(block, page);
    if (isLive(offer) && offer.language === language) return block;
  }
  return undefined;
}

function service({ protocol, runPath }: Playground, address: string, all: Strings): Service {
  return { ...protocol, url: address + runPath, strings: stringsFor(PLAYGROUND_STRINGS, all) };
}

export function playgroundLink(block: CodeBlock, { page, catalog: { strings } }: PageContext): Html | undefined {
  const offer = granted(block, page);
  const { edition, playgroundUrl } = page.source.options;
  const address = offer && admitUrl((playgroundUrl ?? offer.playground.url).replace(/\/?$/, '/'));
  if (!offer || !address) return undefined;
  const { language, playground, runs, editable } = offer;
  const fields = playground.fieldsOf({ ...block, edition });
  const url = `${address}?${new URLSearchParams(fields)}`;
  const fits = url.length <= LONGEST_LINK;
  const live: LiveExample = {
    language,
    runs,
    editable,
    fields: fits ? undefined : fields,
    service: firstLive(page, language) === block ? service(playground, address, strings) : undefined,
  };
  const data = (runs || editable) && html` data-example="${JSON.stringify(live)}"`;
  if (fits) return html`<a href="${url}" rel="nofollow"${data}>${strings.playground}</a>`;
  return data ? html`<span hidden${data}></span>` : undefined;
}
