/** The one gate for text on its way to a terminal or a log. */

/** Control characters, the other line breaks, and the marks that reorder a line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;
/** Build services obey `##[name]`, `##vso[name]` and `##teamcity[name]` anywhere in a line. */
const SERVICE_COMMAND = /#(?=#[a-z]{0,8}\[)/gi;

/** One line that steers no terminal and commands no build service. It keeps its length, so columns stay true. */
export const printable = (text: string): string =>
  text
    .replace(UNPRINTABLE, ' ')
    .replace(SERVICE_COMMAND, '＃')
    // GitHub skips white space before it looks for `::name::`.
    .replace(/^(\s*):(?=:)/, '$1：');

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Lines of JSON in which the same characters are escaped, so that its value is unchanged. */
export const printableJson = (value: unknown): string[] =>
  JSON.stringify(value, null, 2)
    .split('\n')
    .map((line) => line.replace(UNPRINTABLE, escaped).replace(SERVICE_COMMAND, escaped));
