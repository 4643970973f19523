/** Some projects keep a proposal's header in a YAML file beside its README, such as `kep.yaml`. */
import path from 'node:path';
import { readText } from '../system/disk/read.ts';
import type { Contents } from './contents.ts';
import { parseYaml } from './front-matter.ts';
import type { Document } from './model.ts';
import { isSeriesName } from './proposal-names.ts';

const isFactsFile = (name: string): boolean => {
  const stem = /^(\w+)\.ya?ml$/.exec(name)?.[1] ?? '';
  return isSeriesName(stem) || stem === 'metadata' || stem === 'proposal';
};

/** Adds such a file's fields to the front matter of the proposal in the same folder. */
export function addFacts(proposals: readonly Document[], { assets, report }: Contents): void {
  const files = new Map(
    assets.values().flatMap((file) => (isFactsFile(path.basename(file)) ? [[path.dirname(file), file]] : [])),
  );
  for (const document of proposals) {
    const folder = path.dirname(document.file);
    const found = path.basename(folder).normalize() === document.proposal?.name && files.get(folder);
    const file = found && readText(found, report);
    const data = file && parseYaml(file, file.text, 0, report);
    if (data && typeof data === 'object' && !Array.isArray(data))
      document.frontMatter = { ...data, ...document.frontMatter };
  }
}
