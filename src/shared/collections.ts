/** Orders by code unit, which is the same on every machine and in every locale. */
export function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function unique<Value>(values: Iterable<Value>): Value[] {
  return [...new Set(values)];
}

/** The index of the last item whose position is at most `position`; -1 if there is none. */
export function lastAtOrBefore<Item>(items: readonly Item[], position: number, at: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (at(items[middle] as Item) <= position) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** A read-only table of lists, in which any key has one. */
export type Lists<Key, Value> = (key: Key) => readonly Value[];

export function listsOf<Key, Value>(lists: ReadonlyMap<Key, readonly Value[]>): Lists<Key, Value> {
  return (key) => lists.get(key) ?? [];
}

/** Tables of lists as one. Each list has the items of the first table first. */
export function joinLists<Key, Value>(...tables: ReadonlyMap<Key, readonly Value[]>[]): Map<Key, Value[]> {
  const joined = new Map<Key, Value[]>();
  for (const table of tables) for (const [key, list] of table) for (const value of list) append(joined, key, value);
  return joined;
}

/** Remembers the results of a pure function, up to `most` of them. */
export function memoised<Value>(compute: (text: string) => Value, most = 1000): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (known.has(text)) return known.get(text) as Value;
    if (known.size >= most) known.clear();
    const value = compute(text);
    known.set(text, value);
    return value;
  };
}
