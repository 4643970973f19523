/** Runs MDX pages with Astro, in a process and a scratch project of their own. */

import fs from 'node:fs';
import path from 'node:path';
import type { Page } from '../../catalog/model.ts';
import { ASSETS, rootFrom } from '../../shared/urls.ts';
import { type Diagnostic, error, type Report, startOf } from '../../system/diagnostics/diagnostic.ts';
import { ownPath } from '../../system/disk/boundary.ts';
import { listFiles } from '../../system/disk/list.ts';
import { withScratchFolder } from '../../system/disk/scratch.ts';
import { compiledFile, dependencyFolder } from '../../system/installation.ts';
import { runProcess } from '../../system/launch.ts';
import type { Piece } from './body.ts';
import type { MdxJob } from './mdx-process.ts';

const ASSET_FOLDER = `${ASSETS}/mdx`;
const SECONDS = 300;

export interface MdxOutput {
  bodies: Map<Page, string>;
  /** The scripts, styles and pictures that the pages import. */
  files: Map<string, Uint8Array>;
}

/** The page's own imports and JSX, around HTML that is finished already. */
function mdxSource(pieces: Piece[]): string {
  const esm = pieces.flatMap((piece) => (typeof piece !== 'string' && piece.kind === 'esm' ? [piece.source] : []));
  let jsx = '';
  let markup = '';
  for (const piece of [...pieces, { kind: 'jsx', source: '' } as const]) {
    if (typeof piece === 'string') markup += piece;
    else if (piece.kind === 'jsx') {
      jsx += (markup && `<Fragment set:html={${JSON.stringify(markup)}} />`) + piece.source;
      markup = '';
    }
  }
  return `${esm.join('\n\n')}\n\n{<>${jsx}</>}\n`;
}

function failure(pages: Page[], output: string): Diagnostic {
  const reason = /^MDX failed: (.*)/m.exec(output)?.[1] ?? output.trim().split('\n').at(-1) ?? 'no reason was given';
  const page =
    pages.find(({ document }) => output.includes(document.file)) ?? pages[Number(/page-(\d+)/.exec(output)?.[1] ?? 0)];
  // Lines of the generated source mean nothing to the author, but the name that the error quotes does.
  const name = /^(\w+) is not defined|[`'"]([^`'"]+)[`'"]/.exec(reason);
  const place = page?.document.map.root.placeOfText(name?.[1] ?? name?.[2] ?? '') ?? startOf('');
  return error('mdx-failed', place, `this page could not be run: ${reason}`);
}

export async function renderMdx(contents: Map<Page, Piece[]>, report: Report): Promise<MdxOutput> {
  const pages = [...contents.keys()];
  const result: MdxOutput = { bodies: new Map(), files: new Map() };
  if (pages.length === 0) return result;
  return withScratchFolder(async (root) => {
    fs.mkdirSync(path.join(root, 'src/pages'), { recursive: true });
    fs.symlinkSync(
      path.dirname(fs.realpathSync(dependencyFolder('astro'))),
      path.join(root, 'node_modules'),
      'junction',
    );
    fs.writeFileSync(path.join(root, 'package.json'), '{"type":"module"}');
    const job: MdxJob = {
      root,
      assets: ASSET_FOLDER,
      pages: pages.map((page) => [page.document.file, mdxSource(contents.get(page) ?? [])]),
    };
    pages.forEach(({ document }, index) => {
      const wrapper = `---\nimport Content from ${JSON.stringify(document.file)};\n---\n<html><head></head><body><Content /></body></html>`;
      fs.writeFileSync(path.join(root, `src/pages/page-${index}.astro`), wrapper);
    });

    const command = [process.execPath, compiledFile('publish/html/mdx-process.js')];
    const env = { ASTRO_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' };
    const { status, output, timedOut } = await runProcess(command, {
      cwd: root,
      seconds: SECONDS,
      input: JSON.stringify(job),
      env,
      // Astro's own way to give a page a variable.
      inherits: /^PUBLIC_/,
    });
    if (status !== 0) {
      report(failure(pages, timedOut ? `it did not finish within ${SECONDS} s` : output));
      return result;
    }

    for (const [name, file] of listFiles(ownPath(root, 'dist'), () => undefined)) {
      if (name.startsWith(ASSET_FOLDER)) result.files.set(name, fs.readFileSync(file));
    }
    pages.forEach((page, index) => {
      const document = fs.readFileSync(path.join(root, `dist/page-${index}.html`), 'utf8');
      const [, head = '', body = ''] = /<head>(.*?)<\/head>\s*<body>(.*)<\/body>/s.exec(document) ?? [];
      result.bodies.set(
        page,
        (head + body).replaceAll(`"/${ASSET_FOLDER}/`, `"${rootFrom(page.path)}${ASSET_FOLDER}/`),
      );
    });
    return result;
  });
}
