export const oneLine = (text: string): string => text.replace(/\s\s+|[^\S ]/g, ' ').trim();

/** Cuts at a word, and marks the cut. */
export function shorten(text: string, length: number): string {
  const line = oneLine(text.slice(0, length * 4));
  if (line.length <= length) return line;
  const space = line.lastIndexOf(' ', length - 1);
  return `${line.slice(0, space > length / 2 ? space : length - 1).toWellFormed()}…`;
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${String(amount).replace(/\B(?=(?:\d{3})+$)/g, ',')} ${amount === 1 ? noun : plural}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `byte-string_literals` as `Byte string literals`. */
export function readableName(name: string): string {
  return capitalise(oneLine(name.replace(/[-_]+/g, ' '))) || name;
}

/** Fills the `{name}` places of an interface string. */
export function fill(template: string, values: Record<string, string | number>): string {
  return template.replace(/\{(\w+)\}/g, (place, name: string) => String(values[name] ?? place));
}

export const opensSentence = (text: string, at: number): boolean =>
  /(?:^|[.!?:—][\s\uFFFC"'”’)]*\s)[\s"'“‘(]*$/.test(text.slice(Math.max(0, at - 40), at));

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
