import type { Report } from '../system/diagnostics/diagnostic.ts';
import type { Boundary } from '../system/disk/boundary.ts';
import { readText } from '../system/disk/read.ts';
import { readFrontMatter } from './front-matter.ts';
import { expandIncludes } from './includes.ts';
import type { Document } from './model.ts';
import { SourceMap } from './source-map.ts';

export function statedTitle(frontMatter: Record<string, unknown>): string | undefined {
  const stated = frontMatter.title ?? frontMatter.Title;
  return typeof stated === 'string' ? stated.trim() || undefined : undefined;
}

/** The file's whole text, as a preprocessor expects it. */
export function readRawDocument(page: Parameters<typeof readDocument>[0], report: Report): Document | undefined {
  const file = readText(page.file, report);
  return file && { ...page, text: file.text, map: new SourceMap(file), frontMatter: {} };
}

export function readDocument(
  page: Pick<Document, 'role' | 'address' | 'file' | 'listedTitle'>,
  boundary: Boundary,
  report: Report,
): Document | undefined {
  const file = readText(page.file, report);
  if (!file) return undefined;
  const { data, end } = readFrontMatter(file, report);
  const { map, title } = expandIncludes(file, end, boundary, report);
  const declaredTitle = title ?? statedTitle(data);
  return { ...page, text: map.assemble(), map, frontMatter: data, declaredTitle };
}
