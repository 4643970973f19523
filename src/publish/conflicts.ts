/** Checks the plan of the output: that a disk can hold it, here and on other systems. */

import { append } from '../shared/collections.ts';
import { ASSETS, foldersOf, SLASH_SCRIPT } from '../shared/urls.ts';
import { error, notice, type Place, type Report } from '../system/diagnostics/diagnostic.ts';

/** Where an author asked for a file of the site. A generated file has no such place. */
export type OriginOf = (path: string) => Place | undefined;

const LONGEST_NAME = 255;
/** With room for the folder that the site is written into. */
const LONGEST_PATH = 900;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:\.|$)/i;
const WINDOWS_SPELLING = /[<>:"|?*\\\p{Cc}]|[. ]$/u;

/** By each file and folder, the files that it is or holds. */
function holdingsOf(files: readonly string[]): Map<string, string[]> {
  const holdings = new Map(files.map((file) => [file, [file]]));
  for (const file of files) for (const folder of foldersOf([file])) append(holdings, folder, file);
  return holdings;
}

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** `fallback` stands for the source as a whole, where generated files alone are at fault. */
export function checkPlan(paths: Iterable<string>, originOf: OriginOf, fallback: Place, report: Report): void {
  const files = [...paths];
  const folders = foldersOf(files);
  let holdings: Map<string, string[]> | undefined;
  const heldBy = (path: string): string[] => {
    holdings ??= holdingsOf(files);
    return holdings.get(path) ?? [];
  };
  const placeOf = (...faulty: string[]): Place =>
    faulty.values().flatMap(heldBy).map(originOf).find(Boolean) ?? fallback;

  for (const path of files) {
    if (folders.has(path)) {
      const inner = heldBy(path).find((file) => file !== path);
      const message = `\`${path}\` would be a file of the site, and also the folder of \`${inner}\``;
      report(error('output-conflict', placeOf(path), message, 'give one of them another name'));
    } else if (Buffer.byteLength(path) > LONGEST_PATH) {
      report(error('output-conflict', placeOf(path), `this address is longer than ${LONGEST_PATH} bytes`));
    }
  }

  const spellings = new Map<string, string>();
  for (const path of [...folders, ...files]) {
    const name = nameOf(path);
    if (Buffer.byteLength(name) > LONGEST_NAME || /\0|(?:^|\\)\.\.(?:\\|$)/.test(name)) {
      report(error('output-conflict', placeOf(path), `no file system can hold the name \`${name.slice(0, 80)}\``));
    } else if (WINDOWS_DEVICE.test(name) || WINDOWS_SPELLING.test(name)) {
      const hint = 'the site cannot be built, checked out or served there';
      report(notice('unportable-name', placeOf(path), `Windows cannot hold \`${path}\``, hint));
    }
    // By the name alone, so that two such folders are reported once, and not again for each file in them.
    const key = path.slice(0, -name.length) + name.toLowerCase();
    const first = spellings.get(key);
    if (first === undefined) spellings.set(key, path);
    else if (first !== path) {
      const message = `\`${path}\` and \`${first}\` differ only in case`;
      const hint = 'on macOS and Windows one would replace the other';
      report(notice('unportable-name', placeOf(path, first), message, hint));
    }
  }
}

const RESERVED = new RegExp(`(?:^|/)(?:${ASSETS}/|${SLASH_SCRIPT})`, 'i');
const LINKED_FILES = new RegExp(`^${ASSETS}/files/`);

/** The theme loads its scripts by these names. At another depth, a source's `base` could still lead a page to them. */
export function checkNotReserved(path: string, place: () => Place, report: Report): void {
  const [name] = RESERVED.exec(path.replace(LINKED_FILES, '')) ?? [];
  if (name)
    report(
      error(
        'output-conflict',
        place(),
        `\`${name.replace(/^\//, '')}\` is a name of the theme's own`,
        'give this another name',
      ),
    );
}
