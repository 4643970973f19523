/** Where a browser would go for a URL. It skips leading controls and any tab or line break, and reads `\` as `/`. */
const asRead = (url: string): string => url.replace(/^[\p{Cc} ]+|[\t\n\r]/gu, '');

export const isElsewhere = (url: string): boolean => /^(?:[a-z][a-z\d+.-]*:|[\\/]{2})/i.test(asRead(url));

/** A file of any other name was not cleaned as a style sheet. */
export const isOwnStyleSheet = (url: string): boolean =>
  !isElsewhere(url) && /^[^?#;]*\.css(?:[?#]|$)/i.test(asRead(url).trimEnd());
