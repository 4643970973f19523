/** An author's other files. Those that a browser or a host would act on are cleaned first, unless they are trusted. */

import { TRUST_HINT } from '../../markdown/html/html-schema.ts';
import type { Shelf } from '../../system/cache.ts';
import { type Diagnostic, error, type Report, startOf, warning } from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { isInRevision } from '../../system/disk/mounts.ts';
import { firstBytes, readBytes, readText } from '../../system/disk/read.ts';
import { UnreadableObject } from '../../system/git/unreadable.ts';
import { digest } from '../../system/hash.ts';
import type { OutputFile } from '../output.ts';
import { kindOf } from './file-kinds.ts';

const CLEANERS = {
  html: async () => (await import('./clean-html.ts')).clean,
  xml: async () => (await import('./clean-xml.ts')).clean,
  css: async () => (await import('./clean-css.ts')).clean,
  headers: async () => (await import('./clean-host-rules.ts')).cleanHeaders,
  redirects: async () => (await import('./clean-host-rules.ts')).cleanRedirects,
};

const SNIFFED = 4096;
const EMPTIED = { opaque: 'could hold scripts', program: 'could be run or obeyed by a host' };

/** Without byte order marks and the zeros of UTF-16. What cannot be seen is taken for markup. */
function readStart(file: Permitted): string {
  const bytes = firstBytes(file, SNIFFED);
  if (!bytes) return '<';
  const start = bytes
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '');
  return start || (bytes.length === SNIFFED ? '<' : '');
}

interface Cleaned {
  content: string;
  diagnostics: Diagnostic[];
}

async function cleaned(text: TextFile, kind: keyof typeof CLEANERS, shelf: Shelf | undefined): Promise<Cleaned> {
  const key = digest(`${kind} ${text.digest ?? digest(text.text)} ${text.file}`);
  const known = shelf?.get<Cleaned>(key);
  if (known) return known;
  const diagnostics: Diagnostic[] = [];
  const content = (await CLEANERS[kind]())(text, (diagnostic) => void diagnostics.push(diagnostic)) ?? '';
  shelf?.set(key, { content, diagnostics });
  return { content, diagnostics };
}

/** Read at once: the thread that copies knows only the disk, and the repository may be closed by then. */
function copyFromRevision(file: Permitted, report: Report): OutputFile {
  try {
    const bytes = readBytes(file);
    return { make: () => bytes };
  } catch (cause) {
    if (!(cause instanceof UnreadableObject)) throw cause;
    report(error('unreadable-file', startOf(file), `this file cannot be read: ${cause.message}`));
    return { make: () => '' };
  }
}

/** `address` is the name under which it is served, which decides how a browser treats it. */
export async function copyOf(
  file: Permitted,
  address: string,
  trusted: boolean,
  report: Report,
  shelf?: Shelf,
): Promise<OutputFile> {
  const kind = trusted ? 'passive' : kindOf(address, () => readStart(file));
  if (kind === 'passive') return isInRevision(file) ? copyFromRevision(file, report) : { copy: file };
  if (kind === 'opaque' || kind === 'program') {
    report(warning('dropped-script', startOf(file), `this file ${EMPTIED[kind]}, and is published empty`, TRUST_HINT));
    return { make: () => '' };
  }
  const text = readText(file, (diagnostic) => diagnostic.severity === 'error' && report(diagnostic));
  const { content = '', diagnostics = [] } = text ? await cleaned(text, kind, shelf) : {};
  for (const diagnostic of diagnostics) report(diagnostic);
  return { make: () => content };
}
