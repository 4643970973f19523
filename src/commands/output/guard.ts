/** A build replaces its whole output folder, so that folder must hold nothing else. */

import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../system/diagnostics/diagnostic.ts';
import { displayPath } from '../../system/diagnostics/format.ts';
import { MANIFEST } from '../../system/disk/list.ts';
import { isFile, isWithin, statOf } from '../../system/disk/paths.ts';
import { type Folder, foldersIn, isUntouched, stampOf, statsOf } from './tree.ts';

/** A file manager leaves these in any folder that it shows. */
const LITTER = /(?:^|\/)(?:\.DS_Store|Thumbs\.db|desktop\.ini)$/;

export const formatManifest = (paths: Iterable<string>): string =>
  JSON.stringify([...paths].sort(), null, 0).replaceAll('","', '",\n"');

function writtenTo(out: string): Set<string> {
  try {
    return new Set([MANIFEST, ...JSON.parse(fs.readFileSync(path.join(out, MANIFEST), 'utf8'))]);
  } catch {
    return new Set();
  }
}

const refusal = (out: string, reason: string): UsageError =>
  new UsageError(`will not build into \`${displayPath(out)}\`: ${reason}`);

export function checkHoldsNoSource(out: string, sources: readonly string[]): void {
  const source = sources.find((folder) => isWithin(out, folder));
  if (source) throw refusal(out, `it holds the source \`${displayPath(source)}\``);
  if (isFile(out)) throw refusal(out, 'it is a file');
  const [own, parent] = [statOf(out), statOf(path.dirname(out))];
  if (own && parent && own.dev !== parent.dev)
    throw refusal(out, 'it is a mount point, which cannot be replaced whole; name a folder inside it');
}

export const hasManifest = (out: string): boolean => isFile(path.join(out, MANIFEST));

/** A folder without the list is refused at its first file, however much it holds. */
export function checkIsOutputOrEmpty(out: string): void {
  if (!hasManifest(out)) inspectOutput(out);
}

export interface Inspection {
  files: Set<string>;
  folders: Folder[];
  /** Whether it is certain that no file came or went since. */
  isUnchanged(): boolean;
}

/** Refuses a folder that holds a file which no build wrote. */
export function inspectOutput(out: string): Inspection {
  for (let attempt = 0; ; attempt++) {
    const before = statOf(out)?.ino;
    const ours = writtenTo(out);
    const files = new Set<string>();
    const folders: Folder[] = [];
    let foreign: string | undefined;
    for (const folder of foldersIn(out)) {
      folders.push(folder);
      for (const name of folder.files) {
        if (ours.has(name.normalize())) files.add(name);
        else if (!LITTER.test(name)) foreign ??= name.normalize();
      }
      if (foreign) break;
    }
    // If another build swapped the folder meanwhile, the files were compared with the wrong list.
    if (statOf(out)?.ino !== before && attempt < 5) continue;
    if (foreign)
      throw refusal(
        out,
        `it holds \`${foreign}\`, which rulepress did not write; move that into the source, or choose an empty folder`,
      );
    return {
      files,
      folders,
      isUnchanged: () => folders.every(({ name, stamp }) => isUntouched(stamp, stampOf(statsOf(`${out}/${name}`)))),
    };
  }
}
