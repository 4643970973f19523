/** The id that mdBook makes of a title. */

/** Most titles have nothing to drop. */
const PLAIN = /^[\w-](?:[\w -]*[\w-])?$/;

function keepIdCharacters(title: string): string {
  if (PLAIN.test(title)) return title.replaceAll(' ', '-');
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
export function olderId(title: string): string {
  const id = keepIdCharacters(title);
  return PLAIN.test(id) ? id.toLowerCase() : id.replace(/[A-Z]+/g, (run) => run.toLowerCase());
}

/** mdBook 0.5 trims a title before it drops the punctuation, so a space beside a sign at either end leaves a hyphen. */
export const newerId = (title: string): string =>
  PLAIN.test(title)
    ? headingId(title)
    : title
        .trim()
        .toLowerCase()
        .replace(/[^\p{Alphabetic}\p{N}\s_-]/gu, '')
        .replace(/\s/g, '-');
