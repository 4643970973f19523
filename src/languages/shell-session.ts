/** Tells the commands of a terminal's transcript from its prompts and output. */

const NAMES = new Set(['console', 'shellsession', 'shell-session', 'sh-session']);

export const isSession = (language: string): boolean => NAMES.has(language);

const ENVIRONMENT = String.raw`(?:\([\w.-]+\) ?)?`;
const PLACE = String.raw`(?:\[[\w.-]+@[^\]]+\]|[\w.-]+@[\w.-]+(?:[: ][^\s$#%]+)? ?|(?:ba|z)?sh-[\d.]+)`;

/** A block has the first of these that fits any line. The later ones also begin comments and output. */
const PROMPTS = [
  String.raw`${ENVIRONMENT}(?:${PLACE}[$#%]|(?:[~/][^\s$]* ?)?[$❯])(?: +|$)|PS(?: [^>]*)?> *|[A-Z]:\\[^>]*> *`,
  '% +',
  '> +',
  '# +(?=[a-z./])',
].map((source) => new RegExp(`^ *(?:${source})`));

const FURTHER_PROMPT = /^ *>>?(?: |$)/;
const PIECES = /\\.|(?<!\S)#.*|(?<!<)<<-? ?['"\\]?([A-Za-z_]\w*)['"]?|['"]/g;

/** What a line leaves open: a quotation, or a here-document that ends at `word`. */
interface Open {
  quote?: string;
  word?: string;
}

function openAfter(line: string, { quote, word }: Open): Open {
  if (word) return line.trim() === word ? {} : { word };
  const pieces = new RegExp(PIECES);
  for (let found = pieces.exec(line); found; found = pieces.exec(line)) {
    const [piece, name] = found;
    if (!quote && /^['"]$/.test(piece)) quote = piece;
    else if (!quote) word ??= name;
    else if (piece === quote) quote = undefined;
    else if (quote === "'" || !piece.startsWith('\\')) pieces.lastIndex = found.index + 1;
  }
  return { quote, word };
}

/** Nothing if no line has a prompt with a command. */
export function commandsIn(lines: readonly string[]): string | undefined {
  const prompt = PROMPTS.find((each) => lines.some((line) => each.test(line)));
  if (!prompt) return undefined;
  const commands: string[] = [];
  let open: Open = {};
  let indent = 0;
  let [mustGoOn, mayGoOn] = [false, false];
  for (const line of lines) {
    const isPrompted: boolean = (mustGoOn || mayGoOn) && FURTHER_PROMPT.test(line);
    const isNew = !isPrompted && !open.word && prompt.test(line);
    if (isNew) [open, indent] = [{}, line.search(/\S/)];
    else if (!mustGoOn && !isPrompted) {
      mayGoOn = false;
      continue;
    }
    // An indented `>` after a backslash redirects the output.
    const redirects: boolean = isPrompted && line.search(/\S/) > indent;
    const command: string = redirects ? line : line.replace(isNew ? prompt : FURTHER_PROMPT, '');
    if (command || !isNew) commands.push(command);
    const wasDocument = Boolean(open.word);
    open = openAfter(command, open);
    const end = command.trimEnd();
    mustGoOn =
      Boolean(open.quote || open.word) || (!wasDocument && /(?:(?<![\w:\\])\\|\||&&| [`^])$|^[^\\]*\\$/.test(end));
    mayGoOn = !wasDocument && ((isPrompted && !redirects) || /(?:\b(?:do|then|in)|[{(])$/.test(end));
  }
  return commands.join('\n') || undefined;
}
