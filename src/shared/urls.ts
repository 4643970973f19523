/** A place in the site. `path` is from the site's root and starts with `../` if it lies beside the site. */
export interface Target {
  path: string;
  fragment?: string;
  query?: string;
}

export const ASSETS = 'rulepress-assets';
/** Starts the name of the one script of the theme that lies elsewhere. */
export const SLASH_SCRIPT = 'rulepress-slash-';

export const ruleAnchor = (id: string): string => `r-${id}`;
export const productionAnchor = (name: string): string => `grammar-${name}`;
export const diagramAnchor = (name: string): string => `railroad-${name}`;
export const summaryAnchor = (name: string): string => `grammar-summary-${name}`;
export const permalinkPath = (id: string): string => `r/${id}/`;

export function isExternal(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Percent-decodes, and leaves a stray `%` alone. */
export function decode(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

function encode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (character) =>
    character === "'" ? '%27' : encodeURIComponent(character.toWellFormed()),
  );
}

export const encodePath = (path: string): string => encode(path, /[^\w./~!$&()*+,;=@-]/gu);

/** Splits a relative URL into its decoded parts. */
export function splitUrl(url: string): Target {
  const [, path = '', query, fragment] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(url) ?? [];
  return { path: decode(path).normalize(), query, fragment: fragment ? decode(fragment) : undefined };
}

export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The folders that lead to these files, each before those inside it. */
export function foldersOf(files: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const file of files)
    for (let end = file.indexOf('/'); end >= 0; end = file.indexOf('/', end + 1)) folders.add(file.slice(0, end));
  return folders;
}

/** Follows `path` from `folder`. Steps above the root and a final slash are kept. */
export function joinPath(folder: string, path: string): string {
  const steps: string[] = [];
  for (const step of (folder + path).split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  const isFolder = steps.length > 0 && /(?:^|\/)\.{0,2}$/.test(path);
  return steps.join('/') + (isFolder ? '/' : '');
}

/** The way from a file up to the site's root. */
export function rootFrom(path: string): string {
  return '../'.repeat(path.split('/').length - 1);
}

function suffix({ query, fragment }: Target): string {
  const hash = fragment === undefined ? '' : `#${encode(fragment, /[^\w./~!$&()*+,;=@:?-]/gu)}`;
  return (query === undefined ? '' : `?${query}`) + hash;
}

export function urlFromRoot(target: Target): string {
  return encodePath(target.path) + suffix(target);
}

/** The shortest URL that leads from the file at `from` to `target`. */
export function relativeUrl(from: string, target: Target): string {
  if (target.path === from && target.fragment !== undefined) return suffix(target);
  let folder = folderOf(from);
  let up = '';
  while (!target.path.startsWith(folder)) {
    folder = folderOf(folder.slice(0, -1));
    up += '../';
  }
  return (up + encodePath(target.path.slice(folder.length)) || './') + suffix(target);
}

export const isMarkdown = (path: string): boolean => /\.(?:md|markdown|mdx)$/i.test(path);

/** The address that mdBook gives a Markdown file. */
export function pagePath(markdownPath: string): string {
  return markdownPath.replace(/\.(?:md|markdown|mdx)$/i, '.html').replace(/(^|\/)readme\.html$/i, '$1index.html');
}

/** A `srcset` in pieces, of which every second one, from the second on, is a URL. */
export function splitSourceSet(value: string): string[] {
  return value.split(/([^\s,]+)([^,]*,?\s*)/).filter((_, index) => index === 0 || index % 3 > 0);
}

export const withSlash = (url: string): string => url.replace(/\/?$/, '/');

/** The file that a static host serves for a path, which for a folder is its index. */
export const servedFile = (path: string): string => path.replace(/(?<=^|\/)$/, 'index.html');
