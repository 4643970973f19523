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
import { TextFile } from '../diagnostics/text-file.ts';
import type { Decoded } from '../git/objects.ts';
import { digest } from '../hash.ts';
import { LIMITS } from '../limits.ts';
import type { Permitted } from './boundary.ts';
import { decodeText } from './decode.ts';
import { isInRevision } from './mounts.ts';
import { isFile, statOf } from './paths.ts';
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

function textInRevision(file: Permitted, limit: number): { size: number; decoded?: Decoded } {
  const { objects, id } = blobInRevision(file);
  return objects.text(id, limit);
}

/** The one way in for an author's text. Reports why a file cannot be read, and then gives nothing. */
export function readText(file: Permitted, report: Report, limit: number = LIMITS.fileBytes): TextFile | undefined {
  let read: { size: number; decoded?: Decoded };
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
      read = { size: stats.size, decoded: bytes && { ...decodeText(bytes), digest: digest(bytes) } };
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
