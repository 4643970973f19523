import { compare } from '../../shared/collections.ts';
import { UsageError } from '../diagnostics/diagnostic.ts';

/** As `git tag --list` reads a pattern: `*`, `?` and `[0-9]`, all of which match `/` too. */
export function tagPattern(glob: string): RegExp {
  const source = glob.replace(/\*+|\[[!^]?[^\]\\]+\]|\W/g, (part) => {
    if (part.startsWith('*')) return '.*';
    if (part === '?') return '.';
    return part.length > 1 ? part.replace(/^\[!/, '[^') : `\\${part}`;
  });
  try {
    return new RegExp(`^${source}$`);
  } catch {
    throw new UsageError(`\`${glob}\` is not a pattern for tags: a range in it runs backwards`);
  }
}

/** `1.9` comes before `1.10`, and `2.0-rc1` before `2.0`. */
const sortKey = (name: string): string =>
  `${name.replace(/\d+/g, (digits) => digits.padStart(16, '0')).replace(/(?<=\d)-(?=[a-z])/gi, '\x01')}\x02`;

export const versionOrder = (a: string, b: string): number => compare(sortKey(a), sortKey(b));
