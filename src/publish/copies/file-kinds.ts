/** What a host and a browser could make of a file, from its address and its first bytes. */
import { extensions } from 'mime-types';

export type FileKind = 'passive' | 'html' | 'xml' | 'css' | 'headers' | 'redirects' | 'opaque' | 'program';

function extensionsOf(types: RegExp, ...more: string[]): Set<string> {
  return new Set([...Object.entries(extensions).flatMap(([type, list]) => (types.test(type) ? list : [])), ...more]);
}

const HTML = extensionsOf(/^text\/html$/, 'shtm', 'stm', 'ehtml');
const XML = extensionsOf(/[/+]xml$|^text\/(?:xsl|mathml)$/);
/** Archives of pages, and the like, which a browser or a plug-in runs. */
const OPAQUE = extensionsOf(
  /^(?:message\/rfc822|multipart\/.*)$|shockwave-flash/,
  'svgz',
  'hta',
  'sxg',
  'wbn',
  'webarchive',
);

/** Every server knows these, so neither an earlier extension nor the content counts. */
const SETTLED = /^(?:css|gif|html?|ico|jpe?g|js|json|mp[34]|pdf|png|svg|txt|webm|webp|woff2?|xml|zip)$/;
const COMPRESSED = /^(?:gz|br|zst|z)$/;
const RUN_BY_HOSTS = /^(?:php\d?|pht|phtml|phar|as[hmp]x|asp|cshtml|jspx?|cf[cm]|f?cgi)$/;
const READ_BY_HOSTS =
  /^(?:_worker\.js(?:\/|$)|(?:netlify\.toml|vercel\.json|staticwebapp\.config\.json)$)|(?:^|\/)(?:web\.config|\.htaccess)$/;

/** The openings that make a browser take a file without a type for HTML. */
export const SNIFFED_AS_HTML = /^<(?:!--|!doctype html|html|head|script|iframe|h1|div|font|table|style|title|[abp])/i;

/** `readStart` gives the file's first characters after any white space, or `<` if it sees only white space. */
export function kindOf(address: string, readStart: () => string): FileKind {
  const path = address.toLowerCase();
  if (path === '_headers') return 'headers';
  if (path === '_redirects') return 'redirects';
  // Apache heeds every extension of a name: the last that it knows gives the type, and any may pick a program.
  const all = path
    .slice(path.lastIndexOf('/') + 1)
    .split('.')
    .slice(1);
  if (READ_BY_HOSTS.test(path) || all.some((each) => RUN_BY_HOSTS.test(each))) return 'program';
  const settled = all.findLastIndex((each) => SETTLED.test(each));
  const possible = all.slice(Math.max(0, settled));
  const has = (kinds: Set<string>): boolean => possible.some((each) => kinds.has(each));

  if (has(OPAQUE)) return 'opaque';
  const last = all.at(-1) ?? '';
  const isStyle = possible.includes('css');
  if (COMPRESSED.test(last) && (has(HTML) || has(XML) || isStyle)) return 'opaque';
  if (has(HTML)) return 'html';
  if (SETTLED.test(last)) return isStyle ? 'css' : has(XML) ? 'xml' : 'passive';

  const start = readStart();
  // Many extensions of XML have other uses, as `.rs` does. A parser gives up on those at the first character.
  if (has(XML) ? start.startsWith('<') : /^<(?:\?xml|svg)/i.test(start)) return 'xml';
  return SNIFFED_AS_HTML.test(start) ? 'html' : 'passive';
}
