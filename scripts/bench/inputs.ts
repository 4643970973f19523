/** The corpus, laid out for each tool. */
import fs from 'node:fs';
import path from 'node:path';
import { parse, stringify, type TomlTable } from 'smol-toml';
import { listFiles } from '../../src/system/disk/list.ts';
import { measure } from './measure.ts';

const filesIn = (folder: string): Map<string, string> => listFiles(folder, () => undefined);

function put(file: string, content: string | Uint8Array): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

/** Copies a folder as writable files, passing each Markdown file's name and text through `edit`. */
export function copy(from: string, to: string, edit = (name: string, text: string) => [name, text]): string {
  for (const [name, file] of filesIn(from)) {
    const [target = name, text] = name.endsWith('.md') ? edit(name, fs.readFileSync(file, 'utf8')) : [name];
    put(path.join(to, target), text ?? fs.readFileSync(file));
  }
  return to;
}

export async function starlightProject(corpus: string, root: string): Promise<string[]> {
  put(path.join(root, 'package.json'), '{"type":"module"}');
  put(
    path.join(root, 'astro.config.mjs'),
    "import starlight from '@astrojs/starlight';\nexport default { integrations: [starlight({ title: 'Rust' })] };",
  );
  put(
    path.join(root, 'src/content.config.ts'),
    `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
  );
  const docs = path.join(root, 'src/content/docs');
  const titled = (name: string, text: string) => [
    name,
    text.startsWith('---\n') ? text : `---\ntitle: "${path.basename(name, '.md')}"\n---\n${text}`,
  ];
  copy(path.join(corpus, 'reference/src'), path.join(docs, 'reference'), titled);
  copy(path.join(corpus, 'rfcs/text'), path.join(docs, 'rfcs'), titled);
  fs.rmSync(path.join(docs, 'reference/SUMMARY.md'));
  // Astro refuses a picture whose size it cannot read.
  for (const [name, file] of filesIn(docs))
    if (name.endsWith('.svg')) put(file, '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
  await measure(['npm', 'install', 'astro@7.5.1', '@astrojs/starlight@0.43'], root);
  return [process.execPath, 'node_modules/astro/bin/astro.mjs', 'build'];
}

/** Each book with its own `book.toml`, less the Reference's plugin and theme files, which the corpus lacks. */
export function mdbookProjects(corpus: string, root: string): void {
  const settingsOf = (book: string) => parse(fs.readFileSync(path.join(corpus, book, 'book.toml'), 'utf8'));
  const { preprocessor: _, ...settings } = settingsOf('reference');
  const html = ((settings.output as TomlTable | undefined)?.html ?? {}) as TomlTable;
  for (const key of ['additional-css', 'additional-js']) delete html[key];
  // This mdBook does not know the edition of 2024.
  put(path.join(root, 'reference/book.toml'), stringify({ ...settings, rust: { edition: '2021' } }));
  copy(path.join(corpus, 'reference/src'), path.join(root, 'reference/src'));

  put(path.join(root, 'rfcs/book.toml'), stringify(settingsOf('rfcs')));
  const rfcs = copy(path.join(corpus, 'rfcs/text'), path.join(root, 'rfcs/src'));
  const chapters = [...filesIn(rfcs).keys()].filter((name) => name.endsWith('.md')).sort();
  put(path.join(rfcs, 'SUMMARY.md'), chapters.map((name) => `- [${name.slice(0, -3)}](${name})\n`).join(''));
}

/** A book of one-line chapters, in which all that is left to measure is what each page costs. */
export function flatBook(chapters: number, root: string): string {
  const numbers = Array.from({ length: chapters }, (_, index) => index + 1);
  put(path.join(root, 'book.toml'), '[book]\ntitle = "Many chapters"\n');
  put(path.join(root, 'src/SUMMARY.md'), numbers.map((n) => `- [Chapter ${n}](chapter-${n}.md)\n`).join(''));
  for (const n of numbers) put(path.join(root, `src/chapter-${n}.md`), `# Chapter ${n}\n`);
  return root;
}

export const bytesIn = (folder: string): number =>
  [...filesIn(folder).values()].reduce((sum, file) => sum + fs.statSync(file).size, 0);

/** Ten References with distinct ids, and one collection of ten times the RFCs with distinct numbers. */
export function tenfold(corpus: string, root: string): string[] {
  const reference = path.join(corpus, 'reference');
  const texts = [...filesIn(reference)]
    .filter(([name]) => name.endsWith('.md'))
    .map(([, file]) => fs.readFileSync(file, 'utf8'));
  const ids = new Set(texts.flatMap((text) => text.match(/(?<=^r\[)[\w.-]+(?=\]$)/gm) ?? []));
  const rfcs = copy(path.join(corpus, 'rfcs'), path.join(root, 'rfcs'));
  const books = Array.from({ length: 10 }, (_, turn) => {
    const distinct = (id: string): string => (ids.has(id) ? `copy${turn}.${id}` : id);
    const renumbered = (text: string): string =>
      text.replace(/(?<=^|\(|\(\.\/|\(\.\.\/|: |: \.\/)\d{4}(?=-[a-z])/gi, (number) =>
        String(Number(number) + turn * 10_000),
      );
    if (turn > 0)
      copy(path.join(corpus, 'rfcs/text'), path.join(rfcs, 'text'), (name, text) => [
        renumbered(name),
        renumbered(text),
      ]);
    return copy(reference, path.join(root, `reference-${turn}`), (name, text) => [
      name,
      text.replace(/(?<=^r\[|\]\[|#r-)[\w.-]+|(?<=[[(]|\]: )[\w-]+\.[\w.-]+/gm, distinct),
    ]);
  });
  return [...books, rfcs];
}
