/** The id that mdBook makes of a title. */

function keepIdCharacters(title: string): string {
  return title
    .replace(/[<>&'"]/g, '')
    .trim()
    .replace(/^#+/, '')
    .trim()
    .replace(/[^\p{Alphabetic}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-');
}

export function headingId(title: string): string {
  return keepIdCharacters(title).toLowerCase() || 'section';
}

/** mdBook 0.4 lowered only ASCII letters. */
export const olderId = (title: string): string =>
  keepIdCharacters(title).replace(/[A-Z]+/g, (run) => run.toLowerCase());

/** mdBook 0.5 trims a title before it drops the punctuation, so a space beside a sign at either end leaves a hyphen. */
export const newerId = (title: string): string =>
  title
    .trim()
    .toLowerCase()
    .replace(/[^\p{Alphabetic}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-');
