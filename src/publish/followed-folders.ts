/** The folders in which a change can change a site. */

import { dirname } from 'node:path';
import type { Site } from '../sources/model.ts';
import type { Boundary, Permitted } from '../system/disk/boundary.ts';
import { foldersBehind, symlinksIn } from '../system/disk/link-targets.ts';
import { listFiles } from '../system/disk/list.ts';
import { connectOptions, type SiteOptions } from './options.ts';

/** Making the preview has reported each fault already. */
const quiet = (): void => undefined;

/** Those of the sources, of the tests, of whatever else the pages read, and of the targets of symlinks among them. */
export function followedFolders(site: Site, options: SiteOptions, files: Iterable<string>): Set<string> {
  const folders = new Set<string>([site.folder]);
  const boundaries = new Map<Permitted, Boundary>([site, ...site.sources].map((each) => [each.folder, each.boundary]));
  const addTargets = (file: string, boundary: Boundary): void => {
    for (const folder of foldersBehind(file, boundary)) folders.add(folder);
  };

  for (const [root, boundary] of boundaries) {
    const onFolder = (folder: string): void => {
      folders.add(folder);
      for (const link of symlinksIn(folder, boundary)) addTargets(link, boundary);
    };
    listFiles(root, quiet, { boundary, onFolder });
  }
  for (const { documents, boundary } of site.sources) {
    for (const file of new Set(documents.flatMap(({ map }) => map.files()))) {
      folders.add(dirname(file));
      addTargets(file, boundary);
    }
  }

  const { tests, lock, baseline } = connectOptions(site, options, quiet);
  if (tests) listFiles(tests.path, quiet, { onFolder: (folder) => folders.add(folder) });
  const grammars = site.sources.flatMap(({ highlighting }) => highlighting?.grammars.map(({ file }) => file) ?? []);
  for (const file of [...files, ...grammars, lock, baseline].filter((each) => each !== undefined)) {
    folders.add(dirname(file));
    for (const boundary of boundaries.values()) addTargets(file, boundary);
  }
  return folders;
}
