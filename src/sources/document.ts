import type { Shelf } from '../system/cache.ts';
import type { Report } from '../system/diagnostics/diagnostic.ts';
import type { Boundary } from '../system/disk/boundary.ts';
import { leftOnDisk, readText } from '../system/disk/read.ts';
import { readFrontMatter } from './front-matter.ts';
import { expandIncludes } from './includes.ts';
import { likelyPaths } from './link-likes.ts';
import type { Document, Gist } from './model.ts';
import { SourceMap } from './source-map.ts';

export type PageFile = Pick<Document, 'role' | 'address' | 'file' | 'listedTitle'>;

export function statedTitle(frontMatter: Record<string, unknown>): string | undefined {
  const stated = frontMatter.title ?? frontMatter.Title;
  return typeof stated === 'string' ? stated.trim() || undefined : undefined;
}

/** The file's whole text, as a preprocessor expects it. */
export function readRawDocument(page: PageFile, report: Report): Document | undefined {
  const file = readText(page.file, report);
  return file && { ...page, text: file.text, map: new SourceMap(file), frontMatter: {} };
}

/** What a shelf holds of a file that includes nothing and has no faults. */
interface Known extends Pick<Document, 'frontMatter' | 'declaredTitle'> {
  gist: Gist;
  /** Where the Markdown starts. */
  start: number;
}

function recalled(page: PageFile, digest: string, { start, ...known }: Known): Document {
  const root = leftOnDisk(page.file, digest);
  return {
    ...page,
    ...known,
    digest,
    map: SourceMap.ofRest(root, start, known.gist.length),
    get text(): string {
      return root.text.slice(start);
    },
  };
}

/** With a `shelf`, a file that was read before is only hashed. */
export function readDocument(page: PageFile, boundary: Boundary, report: Report, shelf?: Shelf): Document | undefined {
  const file = readText(page.file, report);
  if (!file) return undefined;
  const known = file.digest && shelf?.get<Known>(file.digest);
  if (file.digest && known) return recalled(page, file.digest, known);

  let isSound = true;
  const { data: frontMatter, end: start } = readFrontMatter(file, (fault) => {
    isSound = false;
    report(fault);
  });
  const { map, title, hasDirectives } = expandIncludes(file, start, boundary, report);
  const [text, declaredTitle] = [map.assemble(), title ?? statedTitle(frontMatter)];
  const digest = hasDirectives ? undefined : file.digest;
  const gist = shelf && digest && isSound ? { length: text.length, paths: likelyPaths(text) } : undefined;
  if (digest && gist) shelf?.set<Known>(digest, { gist, start, frontMatter, declaredTitle });
  return { ...page, text, digest, gist, map, frontMatter, declaredTitle };
}
