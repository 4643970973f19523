/** Takes a book's chapters through its preprocessors, and puts the outcome in their place. */
import { error, notice, type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import type { Permitted } from '../../system/disk/boundary.ts';
import { relativePath } from '../../system/disk/paths.ts';
import type { Contents } from '../contents.ts';
import { statedTitle } from '../document.ts';
import { readFrontMatter } from '../front-matter.ts';
import type { NavItem } from '../model.ts';
import { SourceMap } from '../source-map.ts';
import { addressOf, Draft, entryKey } from './draft.ts';
import { type Preprocessing, planSteps, type Step } from './plan.ts';
import { runProgram } from './program.ts';
import { type Item, readAnswer, request } from './protocol.ts';

/** False if the book cannot go on to the next step. */
async function runStep(step: Step, draft: Draft, root: string, input: string, report: Report): Promise<boolean> {
  const run = await runProgram(step, root, input, report);
  if (typeof run !== 'object') return run === 'skipped';
  const answer = readAnswer(run.output, draft.items);
  const fault = typeof answer === 'string' ? answer : draft.accept(answer);
  const who = `the preprocessor \`${step.name}\``;
  if (fault) {
    const words = run.said || (typeof answer === 'string' && run.output.slice(0, 200).trim()) || undefined;
    report(error('preprocessor-failed', step.place, `${who} gave no usable book: ${fault}`, words));
  } else if (run.said) report(notice('preprocessor-message', step.place, `${who} has a message`, run.said));
  return !fault;
}

function replaceChapters(contents: Contents, draft: Draft): void {
  const { documents, assets, report } = contents;
  const others = [...documents.values()].filter(({ role }) => role !== 'chapter');
  documents.clear();
  for (const [{ path, name: listedTitle }, { text: whole, title, ...page }] of draft.pages) {
    const address = addressOf(path ?? '');
    const { data: frontMatter, end } = readFrontMatter(whole, report);
    const text = whole.text.slice(end);
    const other = documents.get(address);
    if (other && other.text !== text)
      report(error('duplicate-page', startOf(page.file), `two chapters would be published as \`${address}\``));
    if (other) continue;
    const map = new SourceMap(whole);
    map.add(text, whole, end);
    const declaredTitle = title ?? statedTitle(frontMatter);
    documents.set(address, { ...page, role: 'chapter', address, text, map, frontMatter, listedTitle, declaredTitle });
    assets.delete(address);
  }
  for (const other of others) if (!documents.has(other.address)) documents.set(other.address, other);

  const navOf = (items: Item[]): NavItem[] =>
    items.map((item): NavItem => {
      if (item === 'Separator') return { kind: 'separator' };
      if ('PartTitle' in item) return { kind: 'part', title: item.PartTitle };
      const { name, path, number, sub_items: inner } = item.Chapter;
      const listed = draft.entries.get(entryKey(item.Chapter))?.shift();
      const entry = listed?.kind === 'chapter' ? listed : undefined;
      const address = path === null ? entry?.address : addressOf(path);
      const isDrafted = path === null && item.Chapter.source_path !== null;
      return {
        ...entry,
        kind: 'chapter',
        title: name,
        address: address && !isDrafted && documents.has(address) ? address : undefined,
        number: number?.map((part) => `${part}.`).join(''),
        children: navOf(inner),
      };
    });
  contents.nav = navOf(draft.items);
}

/** `contents` holds the chapters as their files have them, with no include expanded. */
export async function preprocess(
  contents: Contents,
  root: Permitted,
  contentFolder: Permitted,
  preprocessing: Preprocessing,
): Promise<void> {
  const { report } = contents;
  const draft = new Draft(contents, contentFolder);
  const src = relativePath(root, contentFolder) || '.';
  for (const step of planSteps(preprocessing, report) ?? []) {
    if (step.name === 'index') draft.renameReadmes();
    else if (step.name === 'links') draft.expandIncludes();
    else if (step.command !== undefined) {
      const input = request(root, src, preprocessing.toml.data, draft.items);
      if (!(await runStep(step, draft, root, input, report))) break;
    }
  }
  replaceChapters(contents, draft);
}
