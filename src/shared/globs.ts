/** Patterns as in `.gitignore`. A source writes them, so none becomes a regular expression that could backtrack. */

/** Accepts one item. `null` stands for any run of them. */
type Step<Item> = ((item: Item) => boolean) | null;

/** Only the latest run is ever tried again, which bounds the work by the product of the lengths. */
function fits<Item>(steps: Step<Item>[], items: Item[]): boolean {
  let [step, at, run, runEnd] = [0, 0, -1, 0];
  while (at < items.length) {
    if (steps[step] === null) [run, runEnd] = [step++, at];
    else if (steps[step]?.(items[at] as Item)) [step, at] = [step + 1, at + 1];
    else if (run < 0) return false;
    else [step, at] = [run + 1, ++runEnd];
  }
  return steps.slice(step).every((rest) => rest === null);
}

function characterStep([token, not, set]: RegExpExecArray): Step<string> {
  if (token === '*') return null;
  if (token === '?') return () => true;
  const literal = token.replace(/^\\(?=.)/s, '');
  if (set === undefined) return (character) => character === literal;
  const ranges = [...set.matchAll(/(.)(?:-(.))?/gsu)];
  return (character) =>
    ranges.some(([, from = '', to = from]) => from <= character && character <= to) !== (not !== '');
}

function nameStep(part: string): Step<string> {
  if (part === '**') return null;
  const steps = [...part.matchAll(/\[([!^]?)([^\]]{1,99})\]|\\?./gsu)].map(characterStep);
  return (name) => (name === '..' ? part === '..' : fits(steps, [...name]));
}

function parse(pattern: string): { keeps: boolean; onlyFolders: boolean; steps: Step<string>[] } {
  const body = pattern.normalize().replace(/^!/, '');
  const parts = body.split('/').filter((part) => part !== '' && part !== '.');
  if (!body.slice(0, -1).includes('/')) parts.unshift('**');
  // `a/**` is what is in the folder, and not the folder.
  if (parts.at(-1) === '**') parts.push('*');
  return { keeps: pattern.startsWith('!'), onlyFolders: body.endsWith('/'), steps: parts.map(nameStep) };
}

/** Tells whether a relative path with `/`, or a folder above it, is matched. The last pattern that fits decides. */
export function globMatcher(patterns: readonly string[]): (path: string, isFolder?: boolean) => boolean {
  const rules = patterns.filter(Boolean).map(parse);
  return (path, isFolder = false) =>
    path
      .normalize()
      .split('/')
      .some((_, index, names) => {
        const [start, isFile] = [names.slice(0, index + 1), !isFolder && index === names.length - 1];
        return (
          rules.findLast(({ onlyFolders, steps }) => !(onlyFolders && isFile) && fits(steps, start))?.keeps === false
        );
      });
}
