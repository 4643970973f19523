const PIECE = /(\s+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\]+)|(.)/gs;

/** Splits a command as a POSIX shell would, and expands nothing. Gives nothing if a quote or an escape is left open. */
export function splitCommand(command: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  const pattern = new RegExp(PIECE);
  for (let match = pattern.exec(command); match; match = pattern.exec(command)) {
    const [, space, single, double, escaped, plain, open] = match;
    if (open !== undefined) return undefined;
    if (space !== undefined) {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (word === undefined && plain?.startsWith('#')) {
      const commentEnd = command.indexOf('\n', match.index);
      pattern.lastIndex = commentEnd < 0 ? command.length : commentEnd;
    } else if (escaped !== '\n') {
      word = (word ?? '') + (single ?? escaped ?? plain ?? double?.replace(/\\(?:\n|([$`"\\]))/g, '$1'));
    }
  }
  return word === undefined ? words : [...words, word];
}
