import { compare } from '../shared/collections.ts';
import { readableName } from '../shared/text.ts';
import { folderOf, isMarkdown, pagePath } from '../shared/urls.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import type { Contents } from './contents.ts';
import type { NavItem } from './model.ts';

type Chapter = Extract<NavItem, { kind: 'chapter' }>;

/** An index comes first in its folder, and `2-x` before `10-x`. */
const sortKey = (address: string): string =>
  address
    .replace(/(?<=^|\/)index\.html$/, '')
    .replace(/\d+/g, (digits) => digits.padStart(9, '0'))
    .toLowerCase();

/** Reads every Markdown file, and mirrors the folders in the navigation. */
export function readPlainFolder(contents: Contents, folder: Permitted): void {
  const files = contents.list(folder);
  const pages = [...files]
    .filter(([name]) => isMarkdown(name))
    .map(([name, file]) => {
      const yieldsToIndex = files.has(`${folderOf(name)}index.md`) || files.has(`${folderOf(name)}index.mdx`);
      return { address: yieldsToIndex ? name.replace(/\.\w+$/, '.html') : pagePath(name), file };
    })
    .sort((a, b) => compare(sortKey(a.address), sortKey(b.address)));

  const root: Chapter = { kind: 'chapter', children: contents.nav };
  const groups = new Map([['', root]]);
  const groupFor = (path: string): Chapter => {
    let group = groups.get(path);
    if (!group) {
      const parent = folderOf(path.slice(0, -1));
      group = { kind: 'chapter', title: readableName(path.slice(parent.length, -1)), children: [] };
      groups.set(path, group);
      groupFor(parent).children.push(group);
    }
    return group;
  };

  for (const { address, file } of pages) {
    contents.addPage({ role: 'chapter', address, file });
    const group = groupFor(folderOf(address));
    if (address.endsWith('/index.html')) Object.assign(group, { address, title: undefined });
    else group.children.push({ kind: 'chapter', address, children: [] });
  }
  contents.addAssets(files);
}
