import { didYouMean } from '../shared/nearest.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';

export interface Line {
  start: number;
  end: number;
  selected: boolean;
  /** It follows the anchor's first region. As in mdBook, only an include that hides lines shows the later ones. */
  again?: boolean;
}

export type Selection = { lines: Line[]; fault?: undefined } | { fault: string; hint?: string };

const ANCHOR = /ANCHOR(_END)?:\s*([\w-]+)/;

function linesOf({ lineStarts, text }: TextFile): Line[] {
  const lines = lineStarts.map((start, index) => ({
    start,
    end: (lineStarts[index + 1] ?? text.length + 1) - 1,
    selected: true,
  }));
  return text === '' || text.endsWith('\n') ? lines.slice(0, -1) : lines;
}

function byAnchor(file: TextFile, name: string): Selection {
  const names = new Set<string>();
  const lines: Line[] = [];
  let inside = false;
  let again = false;
  for (const line of linesOf(file)) {
    const [, end, found] = ANCHOR.exec(file.text.slice(line.start, line.end)) ?? [];
    if (found === undefined) lines.push({ ...line, selected: inside, again });
    else if (found === name) {
      again ||= inside && Boolean(end);
      inside = !end;
    }
    if (found !== undefined && !end) names.add(found);
  }
  return names.has(name) ? { lines } : { fault: `has no anchor \`${name}\``, hint: didYouMean(name, names) };
}

/** Applies what follows the path of an include: nothing, `2`, `2:`, `:9`, `2:9` or an anchor's name. */
export function selectLines(file: TextFile, selector: string): Selection {
  const range = /^(\d*)(?:(:)(\d*))?$/.exec(selector);
  if (!range) return byAnchor(file, selector);
  const [, from, colon, to] = range;
  const lines = linesOf(file);
  const first = Math.max(1, Number(from));
  const last = colon || !from ? Number(to || Number.POSITIVE_INFINITY) : first;
  if (from && (first > lines.length || first > last)) {
    return { fault: `has no lines \`${selector}\``, hint: `its last line is ${lines.length}` };
  }
  return { lines: lines.map((line, index) => ({ ...line, selected: index + 1 >= first && index < last })) };
}
