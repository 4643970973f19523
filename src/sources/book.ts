import { didYouMean } from '../shared/nearest.ts';
import { decode, isExternal, isMarkdown, joinPath, pagePath } from '../shared/urls.ts';
import { error, notice, startOf, warning } from '../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../system/disk/boundary.ts';
import { BOUNDARY_HINT } from '../system/disk/boundary.ts';
import { readText } from '../system/disk/read.ts';
import type { BookToml } from './book-toml.ts';
import type { Contents } from './contents.ts';
import type { NavTarget } from './model.ts';
import { parseSummary, type SummaryLink } from './summary.ts';

/** Reads the chapters that `SUMMARY.md` in `folder` lists. */
export function readBook(contents: Contents, folder: Permitted, notFound?: BookToml['notFound']): void {
  const { boundary, report } = contents;
  const files = contents.list(folder);
  const summaryFile = files.get('SUMMARY.md');
  const summary = summaryFile && readText(summaryFile, report);
  if (!summary) return;

  const addChapter = ({ url, title, place }: SummaryLink): NavTarget | undefined => {
    if (/^(?:https?:\/\/|mailto:)/i.test(url)) return { url };
    const written = url.replaceAll('\\', '/');
    const spellings = [written, decode(written), decode(written.replace(/#.*/s, ''))];
    const names = spellings.map((spelling) => joinPath('', spelling.normalize()));
    const name = names.find((candidate) => files.has(candidate)) ?? names[1] ?? url;
    const { file, fault } = files.has(name) ? { file: files.get(name) } : boundary.reach(folder, name);
    if (fault === 'outside')
      report(error('outside-source', place, `\`${url}\` lies outside the source`, BOUNDARY_HINT));
    else if (fault) {
      const hint = isExternal(url)
        ? 'an entry is a Markdown file of the book, or a web address'
        : didYouMean(name, files.keys());
      report(error('missing-chapter', place, `there is no chapter \`${decode(url)}\``, hint));
    }
    if (!file || contents.excludes(file)) return undefined;
    const inside = name.replace(/^(?:\.\.\/)+/, '');
    const address = isMarkdown(inside) ? pagePath(inside) : inside.replace(/(?:\.[^./]*)?$/, '.html');
    const isFirst = contents.documents.get(address)?.file !== file;
    if (isFirst) contents.addPage({ role: 'chapter', address, file, listedTitle: title }, place);
    // A `#` may also be part of the file's name.
    const fragment = names.indexOf(name) === 2 ? decode(written.slice(written.indexOf('#') + 1)) : '';
    return fragment ? { address, section: { fragment, written: url, place, isFirst } } : { address };
  };

  const { title, nav } = parseSummary(summary, report, addChapter);
  contents.nav = nav;
  contents.title = /^(?:summary|(?:table of )?contents)$/i.test(title ?? '') ? undefined : title;
  const ownNotFound = files.get(joinPath('', notFound?.path ?? '404.md'));
  if (notFound?.path && !ownNotFound) {
    const message = `there is no file \`${notFound.path}\` for the 404 page`;
    report(warning('missing-404', notFound.place, message, didYouMean(notFound.path, files.keys())));
  }
  if (ownNotFound && !contents.documents.has('404.html')) {
    contents.addPage({ role: 'aside', address: '404.html', file: ownNotFound });
  }
  contents.addAssets(files);

  const used = new Set<string>([summaryFile, ...[...contents.documents.values()].flatMap(({ map }) => map.files())]);
  for (const [name, file] of files) {
    if (!isMarkdown(name) || used.has(file)) continue;
    report(notice('unlisted-chapter', startOf(file), `\`${name}\` is not in SUMMARY.md, so it is not published`));
  }
}
