/** Reads a site as a call asks for it. Only this runs preprocessors, so reading a git revision never does. */
import type { Diagnostic, Report } from '../system/diagnostics/diagnostic.ts';
import type { Site, Source } from './model.ts';
import { assembleSite, planSite, readSite } from './site.ts';
import { finishSource, openSource, type SourceRequest } from './source.ts';

export interface LoadOptions {
  sources?: readonly string[];
  trusted?: boolean;
  runPreprocessors?: boolean;
}

async function loadSource(request: SourceRequest, report: Report): Promise<Source | undefined> {
  // Which files are used is known only once the chapters are final.
  const unlisted: Diagnostic[] = [];
  const holding: Report = (each) => (each.code === 'unlisted-chapter' ? void unlisted.push(each) : report(each));
  const opened = openSource({ ...request, runsPreprocessors: true }, holding);
  if (!opened) return undefined;
  const { contents, contentFolder, book } = opened;
  if (contents.keepsChaptersRaw && book.preprocessing) {
    const { preprocess } = await import('./preprocessors/preprocess.ts');
    await preprocess(contents, request.folder, contentFolder, book.preprocessing);
  }
  const used = new Set([...contents.documents.values()].flatMap(({ map }) => map.files()));
  for (const each of unlisted) if (!used.has(each.file)) report(each);
  return finishSource(request, opened, report);
}

export async function loadSite(
  { sources = [], trusted, runPreprocessors }: LoadOptions,
  report: Report,
): Promise<Site> {
  if (runPreprocessors !== true) return readSite(sources, trusted, report);
  const plan = planSite(sources, trusted, report);
  const read: Source[] = [];
  for (const request of plan.requests) {
    const source = await loadSource(request, report);
    if (source) read.push(source);
  }
  return assembleSite(plan, read, report);
}
