const OPENS_OR_CLOSES = /<!--[\s\S]*?-->|<(?:br|hr|img|wbr)\b|<(\/?)([a-z!][^\s/>]*)/gi;

/** Counts the tags of some raw HTML into `open`, which keeps the names that are not closed yet. */
export function countOpenTags(html: string, open: Map<string, number>): void {
  for (const [, slash, name] of html.toLowerCase().matchAll(OPENS_OR_CLOSES)) {
    const count = name === undefined ? 0 : (open.get(name) ?? 0) + (slash ? -1 : 1);
    if (count > 0) open.set(name ?? '', count);
    else open.delete(name ?? '');
  }
}
