/** The fields that sort proposals into groups. */
import { facetOf, isAbsent } from '../../markdown/rfc/fields.ts';
import { oneLine } from '../../shared/text.ts';
import type { Statement } from '../model.ts';
import { readDate } from './dates.ts';

/** Anything longer is a sentence, and no group's name. */
const LONGEST = 40;
const VERSION = /^(?:\p{L}[\p{L}-]* )?(?:v?\d{1,3}(?:\.\d+)+(?![.\d])|v\d+\b)|^\p{Lu}\p{L}+ (?:\d{1,3}|Next)$/u;

/** A status's detail is a version, or some other short remark. A date or another proposal makes no group. */
function detailFacet(detail: string): [string, string] | undefined {
  if (/^(?:by|on) /.test(detail) || 'date' in readDate(`${detail}, 2000`)) return undefined;
  const version = VERSION.exec(detail)?.[0];
  if (version) return ['Version', version];
  return detail.length <= LONGEST && !/\d/.test(detail) ? ['Status detail', detail] : undefined;
}

export function facetsOf(statements: readonly Statement[], detail: string | null): Record<string, string[]> {
  const facets: Record<string, string[]> = {};
  for (const { key, text, items, placeholder, meaning } of statements) {
    const name = placeholder || meaning === 'status' ? undefined : facetOf(key);
    if (!name) continue;
    const values = (items ?? text.replace(/\([^()]*\)/g, '').split(/[,;]/))
      .map((value) => oneLine(value.replace(/^\s*\[|\]$/g, '')))
      .filter((value) => !isAbsent(value) && value.length <= LONGEST && !value.includes('://'));
    if (values.length > 0) facets[name] = [...new Set(values)];
  }
  const [name, value] = (detail && detailFacet(detail)) || [];
  if (name && value) facets[name] = [...new Set([...(facets[name] ?? []), value])];
  return facets;
}
