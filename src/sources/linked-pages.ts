/** Markdown elsewhere in the repository becomes a page once a page links to it. */
import type { Nodes } from 'mdast';
import { definitionsOf } from '../shared/tree.ts';
import { isMarkdown, pagePath } from '../shared/urls.ts';
import { Refusal, type Report } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { isWithin, relativePath } from '../system/disk/paths.ts';
import { parseMarkdown } from '../system/markdown-parser.ts';
import { readDocument } from './document.ts';
import { hrefsIn, likelyPaths, pathsOf } from './link-likes.ts';
import type { Document, Source } from './model.ts';
import { fileShownAt, isHidden, linksAsOnGitHub, wantedPath } from './repository-paths.ts';

/** Without those in code and comments, and without definitions that nothing uses. */
function realLinks(text: string): string[] {
  try {
    const tree = parseMarkdown(text, {});
    const definitions = definitionsOf(tree);
    const linksIn = (node: Nodes): string[] => {
      if (node.type === 'link') return [node.url];
      if (node.type === 'linkReference') return [definitions.get(node.identifier)?.url ?? ''];
      if (node.type === 'html') return hrefsIn(node.value.replace(/<!--.*?(?:-->|$)/gs, ''));
      return 'children' in node ? node.children.flatMap(linksIn) : [];
    };
    return linksIn(tree);
  } catch (cause) {
    // Compiling the page reports it.
    if (cause instanceof Refusal) return [];
    throw cause;
  }
}

function newPagesOf(source: Source, document: Document, known: ReadonlySet<string>): Set<Permitted> {
  const pageAt = (written: string): Permitted[] => {
    const wanted = wantedPath(source, document.file, written);
    const file = known.has(wanted) ? undefined : fileShownAt(source, wanted);
    return file && isMarkdown(file) && !known.has(file) && !isHidden(source, file) && !source.excludes(file)
      ? [file]
      : [];
  };
  // Few pages have such a link, and the others are spared the parser.
  const mayHave = (document.gist?.paths ?? likelyPaths(document.text)).some((written) => pageAt(written).length > 0);
  return new Set(mayHave ? pathsOf(realLinks(document.text)).flatMap(pageAt) : []);
}

/** Its path in the source if that is free, else its path in the repository, below `repository/`. */
function addressFor({ folder, boundary, documents, assets }: Source, file: string): string {
  const isTaken = (address: string): boolean =>
    address === 'index.html' || assets.has(address) || documents.some((other) => other.address === address);
  const own = pagePath(relativePath(folder, file).normalize());
  if (isWithin(folder, file) && !isTaken(own)) return own;
  let address = pagePath(relativePath(boundary.root, file).normalize());
  do address = `repository/${address}`;
  while (isTaken(address));
  return address;
}

/** Takes all of a site's sources, so that a page of one is not published again by another. */
export function addLinkedPages(sources: readonly Source[], report: Report): void {
  const known = new Set<string>(sources.flatMap(({ documents }) => documents.map(({ file }) => file)));
  for (const { assets } of sources) for (const file of assets.values()) if (!isMarkdown(file)) known.add(file);
  for (const source of sources.filter(linksAsOnGitHub)) {
    // The loop also reaches the pages that it adds.
    for (const document of source.documents) {
      for (const file of newPagesOf(source, document, known)) {
        known.add(file);
        const page = readDocument({ role: 'aside', address: addressFor(source, file), file }, source.boundary, report);
        if (page) source.documents.push(page);
      }
    }
  }
}
