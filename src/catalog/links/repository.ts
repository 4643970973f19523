/** Addresses at the host of a source's repository. */
import { encodePath, type Target, urlFromRoot } from '../../shared/urls.ts';
import type { Source } from '../../sources/model.ts';

/** The setting may name a branch and a folder too, as in `…/tree/main/docs`. */
const REPOSITORY =
  /^(https?:\/\/[^/]*(github|gitlab)[^/]*\/[^/]+\/.+?)(?:\.git)?(?:(?:\/-)?\/(?:tree|blob)\/([^/]+)(\/.+?)?)?\/?$/;

const SOURCE_CODE = new Set(
  `asm bash bat c cc cjs clj cmake cpp cs css cxx dart el erl ex exs fs go gradle h hpp hs java jl js jsx kt kts lean
  lua m mjs ml mm nim nix php pl proto ps1 py r rb rs s scala scm sh sol sql svelte swift tf ts tsx v vue vy wat zig
  dockerfile makefile`.split(/\s+/),
);

export const isSourceCode = (file: string): boolean => SOURCE_CODE.has(file.replace(/^.*[./\\]/s, '').toLowerCase());

/**
 * Where the host shows a path from the repository's root. One that climbs above the repository's files gives what the host has there, such as
 * an issue. Nothing if the repository is unknown, or on a host whose addresses are.
 */
export function repositoryUrl(source: Source, file: string, target: Target, view: 'blob' | 'tree'): string | undefined {
  const { options, boundary, folder } = source;
  const [, root, host, branch = 'HEAD', below = ''] = REPOSITORY.exec(options.repository ?? '') ?? [];
  if (!root) return undefined;
  const files = `${root}${host === 'gitlab' ? '/-' : ''}/${view}/${branch}${boundary.root === folder ? below : ''}/`;
  const url = URL.parse(`./${encodePath(file)}`, files);
  return url ? url.href + urlFromRoot({ ...target, path: '' }) : undefined;
}
