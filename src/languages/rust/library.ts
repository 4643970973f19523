/** Standard library links, resolved by rustdoc from a crate that holds nothing but a list of paths. */

import { EnvironmentError } from '../../system/diagnostics/diagnostic.ts';
import { ownPath } from '../../system/disk/boundary.ts';
import { readBytes } from '../../system/disk/read.ts';
import { withScratchFolder } from '../../system/disk/scratch.ts';
import { writeNew } from '../../system/disk/write.ts';
import { HUGE_PAGES, runProcess, versionFrom } from '../../system/launch.ts';
import type { DocumentationTool, Library } from '../language.ts';
import { TOOLCHAIN } from './toolchain.ts';

/** Only text of this form reaches rustdoc, and none of it can end a comment or a link. */
const ITEM = /^(?:[a-z]+@)?[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*(?:!|\(\))?(?:#[\w.-]+)?$/;
const tool = (): string => process.env.RUSTDOC || 'rustdoc';

function itemOf(written: string): string | undefined {
  if (written.length > 300) return undefined;
  let item = written.replace(/^`(.*)`$/s, '$1');
  for (let level = 0; level < 8 && item.includes('<'); level++) item = item.replace(/(?:::)?<[^<>]*>/g, '');
  item = item.replace(/!(?:\(\)|\[\]|\{\})$/, '!');
  return ITEM.test(item) ? item : undefined;
}

function crateFor(items: readonly string[]): string {
  const links = items.map((item, index) => `//! - [item${index}](${item})`);
  const crates = ['alloc', 'proc_macro', 'test'].map((name) => `extern crate ${name};`);
  return [...links, '#![feature(test)]', ...crates, ''].join('\n');
}

async function resolve(items: readonly string[], env: Record<string, string>): Promise<(string | null)[]> {
  return withScratchFolder(async (cwd) => {
    writeNew(ownPath(cwd, 'links.rs'), crateFor(items));
    const command = [tool(), 'links.rs', '--edition=2024', '--crate-type=lib', '--cap-lints=allow', '-o', 'doc'];
    // The `test` crate is documented, but a stable rustdoc names it only in bootstrap mode.
    const { status, output } = await runProcess(command, {
      cwd,
      seconds: 120,
      inherits: TOOLCHAIN,
      env: { ...env, RUSTC_BOOTSTRAP: '1', ...HUGE_PAGES },
    });
    if (status !== 0) throw new EnvironmentError(output.trim().split('\n')[0] || 'it did not finish');
    const page = readBytes(ownPath(cwd, 'doc/links/index.html')).toString();
    const paths: (string | null)[] = items.map(() => null);
    for (const [, found = '', index] of page.matchAll(
      /<a href="https:\/\/doc\.rust-lang\.org\/[^/"]+\/([^"]+)"[^>]*>item(\d+)<\/a>/g,
    )) {
      paths[Number(index)] = found;
    }
    return paths;
  });
}

const urlOf = (channel: string): string => `https://doc.rust-lang.org/${channel}/`;

async function findTool(newest: boolean): Promise<DocumentationTool | undefined> {
  const nightly: Record<string, string> = { RUSTUP_TOOLCHAIN: 'nightly', RUSTUP_AUTO_INSTALL: '0' };
  for (const env of newest && !process.env.RUSTUP_TOOLCHAIN ? [nightly, {}] : [{}]) {
    const version = await versionFrom([tool(), '--version'], { inherits: TOOLCHAIN, env });
    if (version)
      return {
        version,
        url: urlOf(/nightly|beta/.exec(version)?.[0] ?? 'stable'),
        resolve: (items) => resolve(items, env),
      };
  }
  return undefined;
}

export const library: Library = {
  url: urlOf('stable'),
  toolName: 'rustdoc',
  itemOf,
  findTool,
  searchPath: (item) => `std/index.html?search=${encodeURIComponent(item.replace(/^\w+@|!|\(\)|#.*/g, ''))}`,
};
