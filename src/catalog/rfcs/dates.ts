export type DateReading = { date: string } | { fault: 'ambiguous' | 'unreadable' };

const MONTHS = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];

function iso(year: string | number, month: string | number, day: string | number): string | undefined {
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  const exists = Number(year) >= 1900 && date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

const monthNamed = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

function readings(text: string): (string | undefined)[] {
  const yearFirst = /(?<!\d)(\d{4})[-‐-–/.年] ?(\d\d?)[-‐-–/.月] ?(\d\d?)(?!\d)|^(\d{4})(\d\d)(\d\d)$/.exec(text);
  const [year, month, day] = yearFirst?.slice(1).filter(Boolean) ?? [];
  if (year && month && day) return [iso(year, month, day)];

  const [, a, b, last] = /(?<!\d)(\d\d?)[-–/.] ?(\d\d?)[-–/.] ?(\d{4})(?!\d)/.exec(text) ?? [];
  if (a && b && last) return [iso(last, b, a), iso(last, a, b)];

  const name = [...text.matchAll(/[a-z]{3,9}/gi)].map(([word]) => monthNamed(word)).find(Boolean);
  const numbers = text.replace(/\d\d?:\d\d.*/, '').match(/\d+/g) ?? [];
  const [years, days] = [numbers.filter(({ length }) => length === 4), numbers.filter(({ length }) => length < 3)];
  return name && years[0] && days[0] && numbers.length === 2 ? [iso(years[0], name, days[0])] : [];
}

/** Reads a date in any common spelling as `YYYY-MM-DD`. It never guesses between day and month. */
export function readDate(written: string): DateReading {
  const text = written.slice(0, 200).trim();
  const [date, other] = new Set(readings(text).filter((each) => each !== undefined));
  if (date) return other ? { fault: 'ambiguous' } : { date };
  return { fault: /^\(?\d\d?[-/.]\d\d?[-/.]\d\d\)?$/.test(text) ? 'ambiguous' : 'unreadable' };
}
