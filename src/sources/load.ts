/** Reads a site as a call asks for it. Only this runs preprocessors, so reading a git revision never does. */
import type { Cache } from '../system/cache.ts';
import type { Diagnostic, Report } from '../system/diagnostics/diagnostic.ts';
import type { Site, Source } from './model.ts';
import { assembleSite, planSite } from './site.ts';
import { finishSource, openSource, readSource, type SourceRequest } from './source.ts';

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

/** With a `cache`, the site is for one short run: its files must not change while it is in use. */
export async function loadSite(
  { sources = [], trusted, runPreprocessors }: LoadOptions,
  report: Report,
  cache?: Cache,
): Promise<Site> {
  const plan = planSite(sources, trusted, report);
  const read: Source[] = [];
  for (const planned of plan.requests) {
    const request = { ...planned, cache };
    const source = runPreprocessors === true ? await loadSource(request, report) : readSource(request, report);
    if (source) read.push(source);
  }
  return assembleSite(plan, read, report);
}
