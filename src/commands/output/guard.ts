/** A build replaces its whole output folder, so that folder must hold nothing else. */

import fs from 'node:fs';
import path from 'node:path';
import { codeOf, UsageError } from '../../system/diagnostics/diagnostic.ts';
import { displayPath } from '../../system/diagnostics/format.ts';
import { MANIFEST } from '../../system/disk/list.ts';
import { isFile, isWithin, statOf } from '../../system/disk/paths.ts';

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

function foreignFile(folder: string, prefix: string, ours: Set<string>): string | undefined {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const name = prefix + entry.name.normalize();
    const found = entry.isDirectory()
      ? foreignFile(`${folder}/${entry.name}`, `${name}/`, ours)
      : ours.has(name) || LITTER.test(name)
        ? undefined
        : name;
    if (found) return found;
  }
  return undefined;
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

export function checkHoldsOnlyOutput(out: string): void {
  for (let attempt = 0; fs.existsSync(out); attempt++) {
    const before = statOf(out)?.ino;
    let foreign: string | undefined;
    try {
      foreign = foreignFile(out, '', writtenTo(out));
    } catch (cause) {
      if (codeOf(cause) !== 'ENOENT') throw cause;
    }
    // If another build swapped the folder meanwhile, the files were compared with the wrong list.
    if (statOf(out)?.ino !== before && attempt < 5) continue;
    if (foreign)
      throw refusal(
        out,
        `it holds \`${foreign}\`, which rulepress did not write; move that into the source, or choose an empty folder`,
      );
    return;
  }
}
