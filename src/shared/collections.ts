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
