/** Checks the plan of the output: that a disk can hold it, here and on other systems. */

import { ASSETS, SLASH_SCRIPT } from '../shared/urls.ts';
import { error, notice, type Place, type Report } from '../system/diagnostics/diagnostic.ts';

/** Where an author asked for a file of the site. A generated file has no such place. */
export type OriginOf = (path: string) => Place | undefined;

const LONGEST_NAME = 255;
/** With room for the folder that the site is written into. */
const LONGEST_PATH = 900;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³]) *(?:\.|$)/i;
const WINDOWS_SPELLING = /[<>:"|?*\\\p{Cc}]|[. ]$/u;

/** A file, or a folder with the files in it. */
interface Entry {
  path: string;
  files: string[];
}

function entriesOf(paths: Iterable<string>): { files: Entry[]; folders: Map<string, Entry> } {
  const files: Entry[] = [];
  const folders = new Map<string, Entry>();
  for (const file of paths) {
    files.push({ path: file, files: [file] });
    for (let end = file.indexOf('/'); end >= 0; end = file.indexOf('/', end + 1)) {
      const path = file.slice(0, end);
      const folder = folders.get(path) ?? { path, files: [] };
      folders.set(path, folder);
      folder.files.push(file);
    }
  }
  return { files, folders };
}

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** `fallback` stands for the source as a whole, where generated files alone are at fault. */
export function checkPlan(paths: Iterable<string>, originOf: OriginOf, fallback: Place, report: Report): void {
  const { files, folders } = entriesOf(paths);
  const placeOf = (...entries: Entry[]): Place =>
    entries
      .values()
      .flatMap((entry) => entry.files)
      .map(originOf)
      .find(Boolean) ?? fallback;

  for (const file of files) {
    const { path } = file;
    const folder = folders.get(path);
    if (folder) {
      const message = `\`${path}\` would be a file of the site, and also the folder of \`${folder.files[0]}\``;
      report(error('output-conflict', placeOf(file, folder), message, 'give one of them another name'));
    } else if (Buffer.byteLength(path) > LONGEST_PATH) {
      report(error('output-conflict', placeOf(file), `this address is longer than ${LONGEST_PATH} bytes`));
    }
  }

  const spellings = new Map<string, Entry>();
  for (const entry of [...folders.values(), ...files]) {
    const { path } = entry;
    const name = nameOf(path);
    if (Buffer.byteLength(name) > LONGEST_NAME || /\0|(?:^|\\)\.\.(?:\\|$)/.test(name)) {
      report(error('output-conflict', placeOf(entry), `no file system can hold the name \`${name.slice(0, 80)}\``));
    } else if (WINDOWS_DEVICE.test(name) || WINDOWS_SPELLING.test(name)) {
      const hint = 'the site cannot be built, checked out or served there';
      report(notice('unportable-name', placeOf(entry), `Windows cannot hold \`${path}\``, hint));
    }
    // By the name alone, so that two such folders are reported once, and not again for each file in them.
    const key = path.slice(0, -name.length) + name.toLowerCase();
    const first = spellings.get(key);
    if (!first) spellings.set(key, entry);
    else if (first.path !== path) {
      const message = `\`${path}\` and \`${first.path}\` differ only in case`;
      const hint = 'on macOS and Windows one would replace the other';
      report(notice('unportable-name', placeOf(entry, first), message, hint));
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
