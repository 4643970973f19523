/** As much of a catalog as it takes to trace its addresses, in a form that can be stored. */
import type { Page, Part, Rule } from '../../catalog/model.ts';
import { emptyPage } from '../../markdown/compiled.ts';
import { ruleAnchor } from '../../shared/urls.ts';

export type Outline = Part<'pages' | 'rules'>;

export function outlineOf(catalog: Outline): Outline {
  const pages = new Map<string, Page>();
  for (const { path, key, title, source, document, compiled } of catalog.pages.values()) {
    const { headings, anchors, rules, passages, title: heading } = compiled;
    pages.set(path, {
      path,
      key,
      title,
      source: { kind: source.kind, mount: source.mount },
      document: { role: document.role, address: document.address },
      compiled: {
        ...emptyPage(),
        headings,
        anchors,
        rules,
        title: heading,
        passages: passages.map((each) => ({ ...each })),
      },
    } as Page);
  }
  const rules = new Map<string, Rule>();
  for (const { id, page: whole, passage, offset, text } of catalog.rules.values()) {
    const page = pages.get(whole.path);
    if (page) rules.set(id, { id, page, passage, offset, text });
  }
  return { pages, rules };
}

/** By page, the anchors of its headings and rules. */
export function anchorsByPage({ pages }: Outline): Map<string, string[]> {
  return new Map(
    pages
      .values()
      .map(({ path, compiled: { headings, rules } }) => [
        path,
        [...headings.map(({ id }) => id), ...rules.map(({ id }) => ruleAnchor(id))],
      ]),
  );
}
