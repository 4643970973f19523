/** Many bodies number RFCs, so any sign of another one leaves "RFC 1234" unlinked. */

/** The subjects of the Internet's RFCs, and the way that those are cited. */
const INTERNET =
  /\b(?:IETF|IANA|ISO[ -]?\d+|W3C|BCP|Internet|HTTPS?|UR[IL]s?|IPv[46]|TCP|UDP|DNS|TLS|SMTP|MIME|JSON|JWTs?|OAuth|UUIDs?|[Bb]ase64|ABNF|[Tt]imestamps?|[Dd]ate-?times?)\b(?!:\/\/)/;
/** These words as a subject, quoted or in a row, and not in use. */
const KEY_WORDS =
  /["“'‘](?:MUST|SHALL|SHOULD|RECOMMENDED|OPTIONAL)\b|\b(?:MUST|SHALL|SHOULD|REQUIRED|RECOMMENDED)(?: NOT)?(?:,|\/| and| or) ?[A-Z]{3}|\b(?:words?|terms?) (?:MUST|SHALL|SHOULD)\b/;
export const FOLLOWED_BY_FORMAT =
  /^[ -](?:compliant|conform\w+|format\w*|dates?|times?|strings?|encod\w+|keywords|style)\b/i;
const FOREIGN_HOST =
  /(?:ietf|rfc-editor|faqs)\.org\/[^\s)>]{0,60}?rfc0*(\d{1,5})|\b(?:IETF|Internet)(?:['’]s)?\s+\[?RFC[\s#-]?0*(\d{1,5})/gi;

/** Words that can open a sentence before "RFC" without naming a body. */
const COMMON = new Set(
  `a about above across after again against all already also although amend amends among an and any apply as assume at
  because before besides between beyond both but by cf check compare consider deprecates despite did does each either
  even except extend extends finally first follow follows for from further furthermore given had has have hence here how
  however if implement implements in instead into is let like may meanwhile moreover must neither nevertheless next nor
  not note now obsoletes of on once only or otherwise our over per read recall refer replace replaces requires second see
  shall should since so still such supercede supercedes supersede supersedes take than that the then therefore these this
  those though through thus to today under unless unlike until update updates upon use uses versus via was what when
  whenever where whereas whether which while whilst why will with within without would yet`.split(/\s+/),
);
const INFLECTED = /^\p{Lu}\p{Ll}{2,}(?:ly|ed|ting|ding|wing|ying|ning|sing|cing|ving|king)$/u;

/** The name that stands right before a mention, as in "Ember RFC 3". */
export function qualifierIn(before: string): string | undefined {
  const word = /(\p{Lu}[\p{L}\p{N}.]*\p{L})(?:['’]s)?\s+$/u.exec(before.slice(-40))?.[1];
  return word && !COMMON.has(word.toLowerCase()) && !INFLECTED.test(word) ? word : undefined;
}

export const foreignNumbers = (text: string): Set<number> =>
  new Set([...text.matchAll(FOREIGN_HOST)].map((match) => Number(match[1] ?? match[2])));

/** A later "IETF RFC 3" sets itself apart from this mention, whereas an earlier one may be the first of a list. */
export function isAboutInternet(before: string, after: string): boolean {
  const sentence = `${before.split(/[.!?]\s/).at(-1)} ${after.split(/[.!?]\s|IETF(?:['’]s)?\s+RFC/)[0]}`;
  return INTERNET.test(sentence) || KEY_WORDS.test(sentence);
}
