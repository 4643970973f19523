import type { Page } from '../catalog/model.ts';
import { Painter } from '../publish/html/painter.ts';
import { addressOf, checkSiteOptions, requireFile, type SiteOptions } from '../publish/options.ts';
import { addVolume, PAPERS, type Paper } from '../publish/pdf/volume.ts';
import { makePreview } from '../publish/preview.ts';
import { shorten } from '../shared/text.ts';
import { decode } from '../shared/urls.ts';
import { Cache } from '../system/cache.ts';
import { findChromium } from '../system/chromium.ts';
import type { Outcome } from '../system/diagnostics/collector.ts';
import {
  type Diagnostic,
  EnvironmentError,
  isSystemError,
  messageOf,
  notice,
  startOf,
  UsageError,
} from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import { ownPath, type Permitted } from '../system/disk/boundary.ts';
import { statOf } from '../system/disk/paths.ts';
import { firstBytes } from '../system/disk/read.ts';
import { writeAtomically } from '../system/disk/write.ts';
import { withBrowser } from './printing/browser.ts';

export interface PdfOptions extends Omit<SiteOptions, 'versions'> {
  /** The file to write. */
  out: string;
  /** `a4` by default. */
  paper?: Paper;
  /** The browser's path or command, in place of `CHROMIUM` and the search for one. */
  chromium?: string;
  /** The seconds that the browser may take. 1800 by default. */
  timeout?: number;
  /** A file that `rulepress test --results` wrote. */
  results?: string;
}

export interface PdfResult extends Outcome {
  out: string;
  /** Of the PDF; 0 unless it is `ok`. */
  pages: number;
  bytes: number;
  rules: number;
}

function fileToWrite(out: unknown): Permitted {
  if (typeof out !== 'string' || out === '') throw new UsageError('`out` does not name the file to write');
  const file = ownPath(out);
  const found = statOf(file);
  if (/[\\/]$/.test(out) || (found && !found.isFile()))
    throw new UsageError(`\`${out}\` is not a file; name one such as book.pdf`);
  if (found?.size && !/\.pdf$/i.test(file) && firstBytes(file, 5)?.toString() !== '%PDF-')
    throw new UsageError(`will not replace \`${out}\`, which is not a PDF`);
  return file;
}

function browserFor(named = process.env.CHROMIUM): string {
  const program = findChromium(named);
  if (program) return program;
  throw new EnvironmentError(
    named
      ? `there is no Chromium at \`${named}\``
      : 'a PDF needs Chromium, Chrome or Edge, and none was found; install one, or name it with --chromium or in CHROMIUM',
  );
}

/** At the first place that names the URL. A script or a style sheet may have asked for it instead. */
function notFetched(url: string, pages: Page[], folder: string): Diagnostic {
  const spellings = [url, decode(url)].map((each) => each.replace(/^\w+:|\/$/g, ''));
  const places = pages.values().flatMap(({ document }) =>
    spellings.flatMap((text) => {
      const offset = document.text.indexOf(text);
      return offset < 0 ? [] : [document.map.place({ offset, length: text.length })];
    }),
  );
  return notice(
    'not-fetched',
    places.next().value ?? startOf(pages[0]?.document.file ?? folder),
    `\`${shorten(url, 200)}\` is beyond the site, so the PDF goes without it`,
    'keep a copy in the source, and link to that',
  );
}

/**
 * Prints the site as one PDF. If the content has errors, the result says so and `out` stays as it was.
 * Throws a `UsageError` if an option is wrong, and an `EnvironmentError` if Chromium is missing or fails.
 */
export async function pdf(options: PdfOptions): Promise<PdfResult> {
  const out = fileToWrite(options?.out);
  const { paper = 'a4', timeout = 1800, onProgress } = options;
  checkSiteOptions(options);
  requireFile(options.results, 'file of results');
  if (!Object.hasOwn(PAPERS, paper)) throw new UsageError(`the paper is \`a4\` or \`letter\`, not \`${paper}\``);
  if (!(timeout > 0 && timeout <= 86_400)) throw new UsageError('`timeout` is not a number of seconds up to 86400');
  const program = browserFor(options.chromium);

  const cache = new Cache({ disk: options.cache ?? true });
  const painter = new Painter(cache);
  try {
    const preview = await makePreview({ ...options, versions: [] }, { cache, painter });
    const { catalog, bodies, read, report } = preview;
    const isSound = (): boolean => preview.diagnostics().every(({ severity }) => severity !== 'error');
    const result = (pages = 0, bytes = 0): PdfResult => {
      return { ok: isSound(), diagnostics: preview.diagnostics(), out, pages, bytes, rules: catalog.rules.size };
    };
    if (isSound()) await bodies.mdx();
    if (!isSound()) return result();

    const address = addressOf(catalog.site, options);
    const volume = await addVolume(preview, { catalog, address }, paper);
    const [{ openTab }, { typeset }] = await Promise.all([
      import('./printing/tab.ts'),
      import('./printing/typeset.ts'),
    ]);
    const { bytes, pages } = await withBrowser(program, timeout, async (browser) => {
      const tab = await openTab(browser, { ...address, read }, volume.path);
      const made = await typeset(tab, volume, onProgress);
      for (const url of tab.refused) report(notFetched(url, [...catalog.pages.values()], catalog.site.folder));
      return made;
    });
    writeAtomically(out, bytes);
    return result(pages, bytes.length);
  } catch (cause) {
    if (!isSystemError(cause)) throw cause;
    throw new EnvironmentError(
      `could not write the PDF, so \`${displayPath(out)}\` stays as it was: ${messageOf(cause)}`,
    );
  } finally {
    await painter.stop();
    cache.save();
  }
}
