import fs from 'node:fs';
import {
  codeOf,
  EnvironmentError,
  error,
  messageOf,
  type Report,
  startOf,
  warning,
} from '../diagnostics/diagnostic.ts';
import { displayPath } from '../diagnostics/format.ts';
import { TextFile } from '../diagnostics/text-file.ts';
import { digest } from '../hash.ts';
import { LIMITS } from '../limits.ts';
import type { Permitted } from './boundary.ts';
import { decodeText, isUnicode } from './decode.ts';
import { isInRevision } from './mounts.ts';
import { attempt, isFile, statOf } from './paths.ts';
import { blobInRevision } from './revision-files.ts';

let kept: Map<string, { stamp: string; text: TextFile }> | undefined;

/** From now on, a file that has not changed is not read again. For a process that follows its sources. */
export function keepReadFiles(): void {
  kept ??= new Map();
}

/** Nothing for a file that changed just now: a second change within the clock's tick would look the same. */
const stampOf = ({ ino, size, mtimeMs, ctimeMs }: fs.Stats): string | undefined =>
  Date.now() - ctimeMs > 2000 ? `${ino} ${size} ${mtimeMs} ${ctimeMs}` : undefined;

/** Stays the same for as long as the bytes at this path do. */
export function settledStamp(file: Permitted): string | undefined {
  const stats = statOf(file);
  const stamp = stats && stampOf(stats);
  return stamp && digest(`${stamp} ${file}`);
}

interface Read {
  size: number;
  decoded?: { text: string | (() => string); guessedAt?: number; digest?: string };
}

/** Most files are never decoded, since all that a build needs of them is in the cache. */
const decodedOnDemand = (bytes: Buffer): Read['decoded'] => ({
  ...(isUnicode(bytes) ? { text: () => decodeText(bytes).text } : decodeText(bytes)),
  digest: digest(bytes),
});

function textInRevision(file: Permitted, limit: number): Read {
  const { objects, id } = blobInRevision(file);
  return objects.text(id, limit);
}

/** The one way in for an author's text. Reports why a file cannot be read, and then gives nothing. */
export function readText(file: Permitted, report: Report, limit: number = LIMITS.fileBytes): TextFile | undefined {
  let read: Read;
  let stamp: string | undefined;
  try {
    if (isInRevision(file)) read = textInRevision(file, limit);
    else {
      const stats = fs.statSync(file);
      if (!stats.isFile()) throw new Error('it is not a regular file');
      const fits = stats.size <= limit;
      stamp = stampOf(stats);
      if (fits && stamp && kept?.get(file)?.stamp === stamp) return kept.get(file)?.text;
      const bytes = fits ? fs.readFileSync(file) : undefined;
      read = { size: stats.size, decoded: bytes && decodedOnDemand(bytes) };
    }
  } catch (cause) {
    if (cause instanceof EnvironmentError) throw cause;
    report(error('unreadable-file', startOf(file), `this file cannot be read: ${codeOf(cause) ?? messageOf(cause)}`));
    return undefined;
  }
  if (!read.decoded) {
    const message = `this file has ${read.size} bytes, and the limit is ${limit / 2 ** 20} MiB`;
    report(error('limit', startOf(file), message, 'split it into several files'));
    return undefined;
  }
  const { text, guessedAt } = read.decoded;
  const result = new TextFile(file, text, read.decoded.digest);
  if (guessedAt !== undefined) {
    const message = 'this is not UTF-8, and was read as Windows-1252';
    report(warning('guessed-encoding', result.place({ offset: guessedAt }), message, 'save it as UTF-8'));
  } else if (stamp) kept?.set(file, { stamp, text: result });
  return result;
}

/** The same file without its bytes, which are read again if its text is needed after all. */
export function leftOnDisk(file: Permitted, known: string): TextFile {
  const readAgain = (): string => {
    const bytes = attempt(() => readBytes(file));
    if (bytes && digest(bytes) === known) return decodeText(bytes).text;
    throw new EnvironmentError(`\`${displayPath(file)}\` changed while it was in use; run the command again`);
  };
  return new TextFile(file, readAgain, known);
}

export function readBytes(file: Permitted): Buffer {
  if (!isInRevision(file)) return fs.readFileSync(file);
  const { objects, id } = blobInRevision(file);
  return objects.blob(id);
}

/** Nothing if the file cannot be read. */
export function firstBytes(file: Permitted, most: number): Buffer | undefined {
  const bytes = Buffer.alloc(most);
  let descriptor: number | undefined;
  try {
    if (!isFile(file)) return undefined;
    if (isInRevision(file)) return readBytes(file).subarray(0, most);
    descriptor = fs.openSync(file, 'r');
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
