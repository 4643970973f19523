import { isAbsent } from '../../markdown/rfc/fields.ts';
import { oneLine } from '../../shared/text.ts';

const ADDRESS = /https?:\/\/[^\s>)]+|[^\s<(]+@[^\s>)]+/g;
/** A comma inside brackets or before "Jr." parts nobody. */
const BETWEEN = /(?:[,;](?! ?(?:Jr|Sr|Inc|Ltd|I{2,3})\b)|(?<!\S)(?:and|&|\/)(?!\S))(?![^()]*\))/;
const NOBODY = /^(?:et\.? al\.?|(?:(?:several|many|various) )?other(?:s| .*)|contributors)$/;

/** The names in a list of people. Someone who gives only a handle goes by that. */
export function namesIn(text: string): string[] {
  const people = text
    .slice(0, 4000)
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .split(BETWEEN);
  return people.flatMap((person, at) => {
    const handle = /(?<![\w.])@[\w/-]+/.exec(person)?.[0];
    const name = oneLine(
      person
        .replace(/\([^()]*\)|<[^<>]*>/g, ' ')
        .replace(ADDRESS, ' ')
        .replace(/@[\w/-]+|[[\]"“”]/g, ' '),
    ).replace(/^[-–—] | [-–—]$/g, '');
    // A handle in brackets belongs to the name before it.
    const shown = /\p{L}/u.test(name) ? name : at > 0 && /^\s*[(<]/.test(person) ? undefined : handle;
    return shown && !isAbsent(shown) && !NOBODY.test(shown) ? shown : [];
  });
}
