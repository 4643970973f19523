/** An author's other files. Those that a browser would run as documents are cleaned first, unless they are trusted. */
import { type Report, startOf, warning } from '../diagnostics/diagnostic.ts';
import { readText } from '../files/read.ts';
import { TRUST_HINT } from '../markdown/html-schema.ts';
import type { OutputFile } from './output.ts';

const XML = /\.(?:svg|xml|xhtml|xht|xsl|xslt|rss|atom|rdf|mml)$/i;
const HTML = /\.(?:html?|shtml)$/i;
const UNINSPECTABLE = /\.(?:svgz|mht|mhtml)$/i;

/** `address` is the name under which it is served, which decides how a browser treats it. */
export async function copyOf(file: string, address: string, trusted: boolean, report: Report): Promise<OutputFile> {
  if (trusted || ![XML, HTML, UNINSPECTABLE].some((pattern) => pattern.test(address))) return { copy: file };
  if (UNINSPECTABLE.test(address)) {
    report(
      warning('dropped-script', startOf(file), 'this file could hold scripts, and is published empty', TRUST_HINT),
    );
    return { make: () => '' };
  }
  const text = readText(file, (diagnostic) => diagnostic.severity === 'error' && report(diagnostic));
  const { clean } = XML.test(address) ? await import('./clean-xml.ts') : await import('./clean-html.ts');
  const content = text && clean(text, report);
  return { make: () => content ?? '' };
}
