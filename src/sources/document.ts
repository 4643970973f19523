import type { Report } from '../system/diagnostics/diagnostic.ts';
import type { Boundary } from '../system/disk/boundary.ts';
import { readText } from '../system/disk/read.ts';
import { readFrontMatter } from './front-matter.ts';
import { expandIncludes } from './includes.ts';
import type { Document } from './model.ts';

export function readDocument(
  page: Pick<Document, 'role' | 'address' | 'file' | 'listedTitle'>,
  boundary: Boundary,
  report: Report,
): Document | undefined {
  const file = readText(page.file, report);
  if (!file) return undefined;
  const { data, end } = readFrontMatter(file, report);
  const { map, title } = expandIncludes(file, end, boundary, report);
  const stated = data.title ?? data.Title;
  const declaredTitle = title ?? (typeof stated === 'string' ? stated.trim() || undefined : undefined);
  return { ...page, text: map.assemble(), map, frontMatter: data, declaredTitle };
}
