/** Netlify's and Cloudflare's `_headers` and `_redirects`, without the lines that would undo the cleaning of the rest. */

import { TRUST_HINT } from '../../markdown/html/html-schema.ts';
import { isElsewhere } from '../../markdown/html/origins.ts';
import { ASSETS, decode } from '../../shared/urls.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';

const ACTIVE_HEADER = /^\s*(?:!\s*)?(?:content-type|content-encoding|link|refresh|speculation-rules)\s*(?::|$)/i;
const PASSIVE_TYPE =
  /^\s*content-type\s*:\s*(?:text\/plain|application\/(?:json|octet-stream|pdf|wasm)|font\/\w+)(?:; ?charset=utf-8)?\s*$/i;

/** Whether a rule's pattern, with its `*` and `:name`, could match a script of the theme. */
function coversScripts(from: string): boolean {
  const path = decode(from)
    .toLowerCase()
    .replace(/^https?:\/\/[^/]*/, '')
    .replace(/^\/+/, '');
  const [, fixed = '', open = ''] = /^([^*:]*)(.*)$/s.exec(path) ?? [];
  return fixed.startsWith(`${ASSETS}/`) || (/[*/]/.test(open) && ASSETS.startsWith(fixed));
}

function isActiveRule(line: string): boolean {
  const [from = '#', ...rest] = line.match(/\S+/g) ?? [];
  if (from.startsWith('#')) return false;
  // With a status other than a redirect's, the host serves the other site's content as this one's.
  if (rest.some(isElsewhere) && rest.some((word) => /^\+?(?!30\d!?$)\d+!?$/.test(word))) return true;
  // A page for what is not found replaces no file.
  return coversScripts(from) && !(rest.length === 2 && rest[1] === '404');
}

function without(isActive: (line: string) => boolean, what: string) {
  return (file: TextFile, report: Report): string =>
    file.text.replace(/[^\r\n]+/g, (line, offset: number) => {
      if (!isActive(line)) return line;
      report(warning('dropped-script', file.place({ offset }), `${what} is dropped`, TRUST_HINT));
      return '';
    });
}

export const cleanHeaders = without(
  (line) => ACTIVE_HEADER.test(line) && !PASSIVE_TYPE.test(line),
  'this header, which could make a file run or load something,',
);
export const cleanRedirects = without(
  isActiveRule,
  "this rule, which could serve another site's content or replace a script,",
);
