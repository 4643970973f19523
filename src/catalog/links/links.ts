/** Gives every link its destination, and reports those that lead nowhere. */

import type { Link } from '../../markdown/compiled.ts';
import { looksLikeRuleId } from '../../markdown/rules/rule-id.ts';
import { listsOf } from '../../shared/collections.ts';
import { isScriptUrl } from '../../shared/url-gate.ts';
import { decode, isExternal, relativeUrl, type Target } from '../../shared/urls.ts';
import { hasProposals, type NavItem, type Source } from '../../sources/model.ts';
import { error, notice, type Place, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import { BOUNDARY_HINT } from '../../system/disk/boundary.ts';
import { addressOfTarget } from '../ledger/addresses.ts';
import { describeFormerId, destinationOfId } from '../ledger/former-ids.ts';
import type { Destination, FormerPage, Page, Part, Unchecked } from '../model.ts';
import { mentionedRfc } from '../rfcs/named.ts';
import { findProduction, targetOfProduction } from '../rules/grammar.ts';
import { targetOfRule } from '../rules/rules.ts';
import type { Suggester } from '../rules/suggester.ts';
import { admitDestination } from './admit.ts';
import { type Baseline, baselineLine } from './baseline.ts';
import { isBlank } from './github.ts';
import type { Addresses } from './landing.ts';
import { Landing } from './landing.ts';
import { type LibraryLinks, libraryItem } from './library.ts';
import { leavesSource } from './outside.ts';
import { type Followed, Paths } from './paths.ts';
import type { PlacedRedirect } from './redirects.ts';

export interface LinkContext {
  base: string;
  libraries: Map<Source, LibraryLinks>;
  baseline: Baseline;
  /** By the address of each page and heading that the site once had. */
  moved: ReadonlyMap<string, FormerPage>;
  suggester: Suggester;
  report: Report;
}

interface Fault {
  code: string;
  message: string;
  hint?: string;
}

type Linkable = Addresses & Part<'grammars'>;

class Linker {
  readonly deadLinks: string[] = [];
  readonly paths: Paths;
  readonly #catalog: Linkable;
  readonly #context: LinkContext;
  readonly #landing: Landing;
  readonly #firstSegments: Set<string>;

  constructor(catalog: Linkable, context: LinkContext) {
    this.#catalog = catalog;
    this.#context = context;
    this.#landing = new Landing(catalog);
    this.paths = new Paths(catalog, this.#landing, context.base);
    this.#firstSegments = new Set([...catalog.rules.keys()].map((id) => id.split('.')[0] ?? ''));
  }

  #dead(source: Source, place: Place, url: string, { code, message, hint }: Fault): void {
    const line = baselineLine(source, place.file, url);
    this.deadLinks.push(line);
    if (!this.#context.baseline.excuses(line)) this.#context.report(warning(code, place, message, hint));
  }

  #deadLink(page: Page, link: Link, fault: Fault): void {
    this.#dead(page.source, page.document.map.place(link), link.url, fault);
  }

  #formerId(page: Page, link: Link, id: string): void {
    const problem = describeFormerId(this.#catalog, id);
    if (problem) this.#context.report({ ...problem, ...page.document.map.place(link) });
  }

  /** A rule or a production. */
  #named(page: Page, link: Link, name: string): Destination | undefined {
    const catalog = this.#catalog;
    const entry = findProduction(catalog, page.source, name.replace(/^grammar-/, ''));
    if (entry && !catalog.rules.has(name)) return targetOfProduction(entry);
    this.#formerId(page, link, name);
    return destinationOfId(catalog, name);
  }

  /** The fault, if `name` was surely meant as a rule or a production. */
  #unknownName(page: Page, name: string, surely: boolean): Fault | undefined {
    const { rules, grammars } = this.#catalog;
    const { suggester } = this.#context;
    if (name.startsWith('grammar-') && grammars.size > 0 && !name.includes('.')) {
      const bare = name.slice('grammar-'.length);
      return {
        code: 'unknown-production',
        message: `no production is named \`${bare}\``,
        hint: suggester.hint(bare, grammars.get(page.source)?.keys() ?? []),
      };
    }
    if (rules.size === 0 || !looksLikeRuleId(name)) return undefined;
    const isClose = name.length > 6 && suggester.best(name, rules.keys(), 2) !== undefined;
    const isMeant =
      page.source.kind === 'rfcs' ? isClose : surely || isClose || this.#firstSegments.has(name.split('.')[0] ?? '');
    return isMeant
      ? { code: 'unknown-rule', message: `no rule is named \`${name}\``, hint: suggester.ruleHint(name, rules) }
      : undefined;
  }

  #library(page: Page, link: Link): string | null | undefined {
    const item = libraryItem(page.source, link);
    return item === undefined ? undefined : this.#context.libraries.get(page.source)?.get(item);
  }

  #unknownItem(page: Page, link: Link): void {
    this.#deadLink(page, link, {
      code: 'unknown-library-item',
      message: `the standard library has no item ${decode(link.url).replace(/^`?(.*?)`?$/, '`$1`')}`,
    });
  }

  #reference(page: Page, link: Link): Unchecked | undefined {
    const library = this.#library(page, link);
    // Code in brackets is a library item first; `Box` may also be a production.
    const bare = link.url.replace(/^`(.*)`$/, '$1');
    const isCode = bare !== link.url;
    const named = isCode && (library || !/[._A-Z]/.test(bare)) ? undefined : this.#named(page, link, bare);
    // Markdown's labels ignore case, so `[Items]` reaches the rule `items`.
    const lowered = isCode || page.source.kind === 'rfcs' ? undefined : this.#catalog.rules.get(bare.toLowerCase());
    const destination = named ?? (lowered && targetOfRule(lowered)) ?? library ?? undefined;
    if (destination) return destination;
    const fault = isCode ? undefined : this.#unknownName(page, bare, link.full ?? false);
    if (fault) this.#deadLink(page, link, fault);
    else if (library === null) this.#unknownItem(page, link);
    // An item that no toolchain was there to look up may be right.
    else if (link.unresolved && libraryItem(page.source, link) === undefined)
      this.#context.report({ ...link.unresolved, ...page.document.map.place(link) });
    return undefined;
  }

  #missingFile(from: string, url: string, destination: Unchecked, isPicture: boolean): Fault {
    const { pages, files } = this.#catalog;
    const wanted = typeof destination === 'string' ? destination : destination.path;
    const name = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
    const candidates = isPicture ? [...files.keys(), ...this.paths.files.linked.keys()] : [...pages.keys()];
    const best =
      candidates.find((path) => name(path) === name(wanted)) ??
      this.#context.suggester.best(wanted, candidates, Math.ceil(name(wanted).length / 5));
    const spelled = best && relativeUrl(from, { path: best }).replace(/\.html$/, url.includes('.md') ? '.md' : '.html');
    const hint = /^[\w-]+(?:\.[\w-]+)+\.[a-z]{2,3}\//.test(url)
      ? 'a web address starts with `https://`'
      : spelled && `did you mean \`${spelled}\`?`;
    return {
      code: isPicture ? 'missing-picture' : 'dead-link',
      message: `\`${decode(url)}\` leads to no ${isPicture ? 'file' : 'page or file'}`,
      hint,
    };
  }

  #missingFragment(target: Target): Fault | undefined {
    const page = this.#landing.lacking(target);
    if (!page || !target.fragment) return undefined;
    const { suggester } = this.#context;
    const rule = target.fragment.startsWith('r-') ? this.#catalog.rules.get(target.fragment.slice(2)) : undefined;
    const best = rule
      ? undefined
      : suggester.best(target.fragment, this.#catalog.anchorsOf(page), Math.ceil(target.fragment.length / 3));
    const hint = rule
      ? `that rule is on ${rule.page.path}; \`[text](${rule.id})\` finds it anywhere`
      : best && `did you mean \`#${best}\`?`;
    return { code: 'dead-fragment', message: `${page.document.address} has no anchor \`#${target.fragment}\``, hint };
  }

  /** A link to a page or heading whose text has moved goes straight there. One whose text is gone is dead. */
  #moved(page: Page, link: Link, destination: Unchecked): Destination | undefined {
    const { to, gone } =
      (typeof destination === 'object' && this.#context.moved.get(addressOfTarget(destination))) || {};
    if (!to || gone) return undefined;
    const now =
      typeof to === 'string'
        ? to
        : relativeUrl(page.path, to).replace(/\.html(?=#|$)/, link.url.includes('.md') ? '.md' : '$&');
    this.#context.report(
      notice('moved-section', page.document.map.place(link), `\`${decode(link.url)}\` has moved`, `write \`${now}\``),
    );
    return to;
  }

  #url(page: Page, link: Link): Unchecked | undefined {
    const { url, kind } = link;
    const library = this.#library(page, link);
    if (isScriptUrl(url) || (isExternal(url) && !/^\w+::/.test(url))) return url;
    const named =
      kind === 'link' && !/[/#]|\.(?:md|html)$/.test(url) ? this.#named(page, link, decode(url)) : undefined;
    if (named) return named;
    if (isExternal(url) && library === undefined) return url;

    const { destination, fault, internal, misspelt, hint, meant }: Followed = isExternal(url)
      ? { destination: url }
      : this.paths.follow(page, link);
    if (misspelt)
      this.#context.report(
        notice(
          'misspelt-link',
          page.document.map.place(link),
          `\`${decode(url)}\` has letters after \`.md\`; as in mdBook, they are ignored`,
        ),
      );
    const moved = kind === 'link' ? this.#moved(page, link, destination) : undefined;
    if (moved) return moved;
    if (internal && typeof destination === 'object') {
      const target = this.#landing.spelt(destination);
      const missing = kind === 'link' ? this.#missingFragment(target) : undefined;
      const id = destination.fragment?.startsWith('r-')
        ? destination.fragment.slice(2)
        : /^r\/([^/]+)\//.exec(destination.path)?.[1];
      if (missing) this.#deadLink(page, link, missing);
      else if (id) this.#formerId(page, link, id);
      return target;
    }
    if (fault && kind === 'link' && hasProposals(page.source) && isBlank(page, link)) return undefined;
    const rule = kind === 'link' && fault ? this.#named(page, link, decode(url)) : undefined;
    if (rule ?? library) return rule ?? library ?? url;
    if (library === null && (!fault || /::|[@!`]/.test(decode(url)))) this.#unknownItem(page, link);
    else if (fault === 'outside') {
      this.#context.report(
        error(
          'outside-source',
          page.document.map.place(link),
          `\`${decode(url)}\` lies outside the source`,
          BOUNDARY_HINT,
        ),
      );
    } else if (fault) {
      const unknown =
        kind === 'link' && !/\.(?:md|html)$/.test(url) ? this.#unknownName(page, decode(url), false) : undefined;
      const missing =
        (meant && this.#missingFragment(meant)) ??
        unknown ??
        this.#missingFile(page.path, url, destination, kind === 'picture');
      this.#deadLink(page, link, { ...missing, hint: hint ?? missing.hint });
    }
    return destination;
  }

  link(page: Page, link: Link): Destination | undefined {
    const use = { isPicture: link.kind === 'picture', trusted: this.#catalog.site.trusted };
    return admitDestination(this.#follow(page, link), use, () => page.document.map.place(link), this.#context.report);
  }

  #follow(page: Page, link: Link): Unchecked | undefined {
    if (link.kind === 'reference') return this.#reference(page, link);
    if (link.kind !== 'mention') return this.#url(page, link);
    const rfc = mentionedRfc(this.#catalog, page, link);
    return rfc && { path: rfc.page.path };
  }

  checkContents(source: Source, items: readonly NavItem[]): void {
    for (const item of items) {
      if (item.kind !== 'chapter') continue;
      const { address, section, children } = item;
      const fault = section && this.#missingFragment({ path: source.mount + address, fragment: section.fragment });
      if (fault) this.#dead(source, section.place, section.written, fault);
      this.checkContents(source, children);
    }
  }

  checkRedirect({ redirect, source, to }: PlacedRedirect): void {
    if (typeof to === 'string' || leavesSource(this.#catalog, source, to.path)) return;
    const from = source.mount + redirect.from.replace(/^\//, '');
    const fault = this.paths.files.exists(to.path)
      ? this.#missingFragment(to)
      : this.#missingFile(from, redirect.to, to, false);
    if (fault) this.#dead(source, redirect.place, redirect.to, fault);
  }
}

export function resolveLinks(
  catalog: Linkable,
  redirects: readonly PlacedRedirect[],
  context: LinkContext,
): Part<'destinationsOf' | 'deadLinks' | 'files'> {
  const linker = new Linker(catalog, context);
  const destinations = new Map(
    catalog.pages.values().map((page) => [page, page.compiled.links.map((link) => linker.link(page, link))]),
  );
  for (const redirect of redirects) linker.checkRedirect(redirect);
  for (const source of catalog.site.sources) linker.checkContents(source, source.nav);
  context.baseline.reportUnused(context.report);
  const files = new Map([...catalog.files, ...linker.paths.files.linked]);
  return { destinationsOf: listsOf(destinations), deadLinks: linker.deadLinks, files };
}
