import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const made = [];

export function write(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
  return root;
}

export function folder(files = {}) {
  made.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'rulepress-test-'))));
  return write(made.at(-1), files);
}

/** A book of these files under `src/`, with every chapter listed. Names that start with `_` are not chapters. */
export function book(chapters, others = {}) {
  const names = Object.keys(chapters).filter((name) => /^[^_].*\.(?:md|mdx|markdown)$/i.test(name));
  const files = Object.fromEntries(Object.entries(chapters).map(([name, text]) => [`src/${name}`, text]));
  const summary = names.map((name) => `- [${name.replace(/\.\w+$/, '')}](<${name}>)\n`).join('');
  return folder({ 'book.toml': '[book]\ntitle = "Test"\n', 'src/SUMMARY.md': summary, ...files, ...others });
}

export function removeFolders() {
  for (const each of made.splice(0)) fs.rmSync(each, { recursive: true, force: true });
}

/** Every file below `root`, by path. */
export function contents(root) {
  const files = fs.readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => path.join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((file) => [path.relative(root, file), fs.readFileSync(file, 'latin1')]));
}
