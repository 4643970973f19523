import { DEFAULT_TEMPLATE, readTemplate } from '../catalog/rfcs/template.ts';
import { meaningOf } from '../markdown/rfc/fields.ts';
import { oneLine } from '../shared/text.ts';
import { hasProposals, type Source } from '../sources/model.ts';
import { readSite } from '../sources/site.ts';
import { codeOf, type Report, UsageError } from '../system/diagnostics/diagnostic.ts';
import { displayPath } from '../system/diagnostics/format.ts';
import { writeNew } from '../system/disk/write.ts';

function filledIn(template: string, title: string, slug: string, today: string): string {
  const frontMatterEnd = /^---\n/.test(template) ? template.indexOf('\n---', 3) : -1;
  let hasTitle = false;
  const text = template.replace(
    /^([-*] +\**)?([\w -]{1,30})(\**:\**)(?: .*)?$/gm,
    (line, bullet = '', key, colon, offset) => {
      const inFrontMatter = offset < frontMatterEnd;
      if (!bullet && !inFrontMatter) return line;
      const meaning = meaningOf(key);
      hasTitle ||= meaning === 'title';
      const feature = slug.replaceAll('-', '_');
      const values = inFrontMatter
        ? { title: JSON.stringify(title), date: today, feature }
        : { title, date: today, feature: `\`${feature}\`` };
      return meaning && meaning in values ? `${bullet}${key}${colon} ${values[meaning as keyof typeof values]}` : line;
    },
  );
  if (hasTitle) return text;
  const heading = `# ${title.replace(/[\\`*_<[{&#~]/g, '\\$&')}`;
  const titled = text.replace(/^# .*(?:\btitle\b|\btemplate\b|[<[(].*[>\])]).*$/im, () => heading);
  if (titled !== text) return titled;
  return frontMatterEnd < 0 ? `${heading}\n\n${text}` : `---\ntitle: ${JSON.stringify(title)}${text.slice(3)}`;
}

/** The folder of drafts if there is one, or else the one with the most proposals. */
function folderForDrafts({ documents }: Source): string {
  const names = documents.flatMap(({ proposal }) => proposal ?? []);
  const largest = [...Map.groupBy(names, ({ folder }) => folder)].sort(([, a], [, b]) => b.length - a.length)[0];
  return names.find(({ status }) => status === 'draft' || status === 'proposed')?.folder ?? largest?.[0] ?? '';
}

/** Starts a draft in the RFC collection of `source`, and gives its path. */
export function newRfc(written: string, source: string, today: string, report: Report): string {
  const title = oneLine(written);
  const slug = [
    ...title
      .normalize()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-'),
  ]
    .slice(0, 60)
    .join('')
    .replace(/^-|-$/g, '');
  if (!slug || slug === 'template') throw new UsageError(`"${title}" cannot be made into the name of an RFC's file`);

  // Faults in other files are no reason to refuse a new one.
  const site = readSite([source], undefined, () => undefined);
  const collections = site.sources.filter(hasProposals);
  if (collections.length > 1) throw new UsageError('this site has several RFC collections; name one with --source');
  const isBare = !site.settingsFile && site.sources.every(({ kind }) => kind === 'folder');
  const { folder, boundary } = site;
  const usual = boundary.admit(folder, 'text');
  const collection = collections[0] ?? (isBare && usual ? { folder, contentFolder: usual, boundary } : undefined);
  if (!collection) throw new UsageError(`\`${source}\` has no RFC collection; name a folder for one with --source`);

  const name = `0000-${slug}.md`;
  const file =
    collections[0] && collections[0].kind !== 'rfcs'
      ? collection.boundary.admit(collection.folder, folderForDrafts(collections[0]), name)
      : collection.boundary.admit(collection.contentFolder, name);
  if (!file) throw new UsageError(`${name} exists already, as a symlink that leads out of the source`);
  const template = readTemplate(collection, report)?.text ?? DEFAULT_TEMPLATE;
  try {
    writeNew(file, filledIn(template, title, slug, today));
  } catch (cause) {
    throw codeOf(cause) === 'EEXIST' ? new UsageError(`${displayPath(file)} exists already`) : cause;
  }
  return file;
}
