/** Dates as people write them. The libraries for this take `03/04/2021` one way or the other, and fill in a missing day. */

export type DateReading = { date: string } | { fault: 'ambiguous' | 'unreadable' };

const ENGLISH = 'january february march april may june july august september october november december'.split(' ');
let translated: string[][] | undefined;

function monthNamed(word: string): number {
  const find = (months: string[]): number => months.findIndex((month) => month.startsWith(word)) + 1;
  if (find(ENGLISH)) return find(ENGLISH);
  translated ??= ['de', 'fr', 'es', 'pt', 'it', 'nl'].map((language) => {
    const { format } = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    return ENGLISH.map((_, month) => format(Date.UTC(2000, month)).toLowerCase());
  });
  return translated.map((months) => months.indexOf(word) + 1).find(Boolean) ?? 0;
}

function iso(year: string, month: string, day?: string): string | undefined {
  const [y, m, d] = [
    Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900),
    /\d/.test(month) ? Number(month) : monthNamed(month),
    Number(day ?? 1),
  ];
  const date = new Date(Date.UTC(y, m - 1, d));
  const exists = y >= 1900 && date.getUTCMonth() === m - 1 && date.getUTCDate() === d;
  return exists ? date.toISOString().slice(0, day ? 10 : 7) : undefined;
}

const [YEAR, DAY, NAME, GAP] = ['(?<y>\\d{4})', '(?<d>\\d\\d?)', '(?<m>\\p{L}{3,10})', '[-/., ]{0,3}'];
const SHORT_YEAR = "['’]?(?<y>\\d{4}|\\d\\d)";
const spelling = (source: string): RegExp => new RegExp(`(?<![\\p{sc=Latin}\\d])(?=${source}(?!\\d))`, 'gu');

const WITH_DAY = [
  `${YEAR}[-/.年년 ] ?(?<m>\\d\\d?)[-/.月월 ] ?${DAY}`,
  `^${YEAR}(?<m>\\d\\d)(?<d>\\d\\d)`,
  `${DAY}[-/. ] ?(?<m>\\d\\d?)[-/. ] ?${YEAR}`,
  `(?<m>\\d\\d?)[-/. ] ?${DAY}[-/. ] ?${YEAR}`,
  `${YEAR}${GAP}${NAME}${GAP}${DAY}`,
  `${DAY}${GAP}${NAME}${GAP}${SHORT_YEAR}`,
  `${NAME}${GAP}${DAY}[-/., ]{1,3}${SHORT_YEAR}`,
].map(spelling);
const WITHOUT_DAY = [
  `(?<!\\d${GAP})${NAME}${GAP}${YEAR}`,
  `${YEAR}${GAP}${NAME}(?!\\p{L}|${GAP}\\d)`,
  `^${YEAR}[-/年](?<m>\\d\\d?)(?![-/.月]?\\d)`,
  `^(?<m>\\d\\d?)[-/.]${YEAR}`,
].map(spelling);

/** A time of day with its zone, which git and `date` put before the year. */
const TIME =
  /(?:t|\b)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m\b)?(?: ?(?:z|utc|gmt|[a-z]{1,3}[sde]t)\b)?(?: ?[+-]\d\d:?\d\d)?/g;

/** Each reading of the first date in the text. */
function readings(text: string): Set<string> {
  const found = [...WITH_DAY, ...WITHOUT_DAY].flatMap((pattern) =>
    [...text.matchAll(pattern)].flatMap(({ index, groups: { y = '', m = '', d } = {} }) => {
      const date = iso(y, m, d);
      return date ? { index, date } : [];
    }),
  );
  const first = Math.min(...found.map(({ index }) => index));
  return new Set(found.filter(({ index }) => index === first).map(({ date }) => date));
}

/** Reads a date as `YYYY-MM-DD`, or as `YYYY-MM` if it names no day. It never guesses between day and month. */
export function readDate(written: string): DateReading {
  // Nearly all are written so or not at all, and the other spellings take long to compile.
  const [, year, month = '', day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(written) ?? [];
  const plain = year && iso(year, month, day);
  if (plain) return { date: plain };
  if (!/\d/.test(written)) return { fault: 'unreadable' };
  const text = written
    .slice(0, 200)
    .toLowerCase()
    .replace(/[‐-―]/g, '-')
    .replace(TIME, ' ')
    .replace(/~~.*?~~|(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|the|de)\b/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  // Brackets hold a remark, unless they hold the only numbers.
  const outside = text.replace(/\(.*?\)|\[.*?\]/g, '').trim();
  const value = /\d/.test(outside) ? outside : text.replace(/[()[\]]/g, '');
  if (/^\d\d?[-/.]\d\d?[-/.]\d\d(?!\d)/.test(value)) return { fault: 'ambiguous' };
  const [date, other] = readings(value);
  if (!date) return { fault: 'unreadable' };
  return other ? { fault: 'ambiguous' } : { date };
}
