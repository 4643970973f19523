import type { Report } from '../diagnostics/diagnostic.ts';
import { TextFile } from '../diagnostics/text-file.ts';
import { LIMITS } from '../limits.ts';
import type { Permitted } from './boundary.ts';
import { decodeText, isBinary } from './decode.ts';
import { listFiles } from './list.ts';
import { statOf } from './paths.ts';
import { readBytes } from './read.ts';

/** The text files in a tree that is not a source, with their paths from `folder`. Others are passed over in silence. */
export function* textFilesIn(
  folder: Permitted,
  report: Report,
  hidden = false,
): Generator<[name: string, file: TextFile]> {
  for (const [name, file] of listFiles(folder, report, { hidden })) {
    if ((statOf(file)?.size ?? 0) > LIMITS.fileBytes) continue;
    const bytes = readBytes(file);
    if (!isBinary(bytes)) yield [name, new TextFile(file, decodeText(bytes).text)];
  }
}
