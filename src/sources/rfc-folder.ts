import { isMarkdown, pagePath } from '../shared/urls.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { namesIn } from '../system/disk/list.ts';
import type { Contents } from './contents.ts';
import { statusOfFolder } from './proposal-names.ts';

const RFC_FILE = /^(\d{4,5})-([^/]+)\.(?:md|markdown|mdx|html)$/i;
const DATED_POST = /^\d{4}-\d\d-\d\d(?:\D|$)/;

/** The number and the name in `0042-tidy-imports.md`, or in the address of its page. */
export function rfcName(name: string): { number: number; slug: string } | undefined {
  const [, number, slug] = RFC_FILE.exec(name) ?? [];
  return slug && !DATED_POST.test(name) ? { number: Number(number), slug } : undefined;
}

export const isRfcTemplate = (name: string): boolean => /^(?:0+-)?(?:rfc-)?template\.(?:md|markdown)$/i.test(name);

/** Reads the RFCs in `contentFolder`, and the Markdown and folders such as `withdrawn/` beside it, if that is a subfolder of `folder`. */
export function readRfcFolder(contents: Contents, folder: Permitted, contentFolder: Permitted): void {
  const { boundary } = contents;
  const files = contents.list(contentFolder);
  const beside = folder === contentFolder ? [] : contents.list(folder, false);
  const byStatus = namesIn(folder)
    .flatMap((name) => {
      const other =
        folder !== contentFolder && statusOfFolder(name) ? boundary.reach(folder, name, 'folder').file : undefined;
      return [...(other ? contents.list(other) : [])].map(([path, file]) => [`${name}/${path}`, file] as const);
    })
    .filter(([name]) => !files.has(name));
  for (const [name, file] of [...files, ...beside, ...byStatus]) {
    if (!isMarkdown(name) || isRfcTemplate(name)) continue;
    const isReadme = /^readme\.\w+$/i.test(name);
    const address = isReadme ? 'introduction.html' : pagePath(name);
    if (isReadme && files.get(name) === file && new Map(beside).has(name)) continue;
    const role = rfcName(name) ? 'rfc' : name.includes('/') ? 'aside' : 'chapter';
    contents.addPage({ role, address, file });
    if (role === 'chapter') contents.nav[isReadme ? 'unshift' : 'push']({ kind: 'chapter', address, children: [] });
  }
  contents.addAssets(new Map([...files, ...byStatus]));
}
