/** Where an address of one version is in another. An address is `page.html` or `page.html#anchor`. */
import { deserialize } from 'node:v8';
import { addressOfTarget, targetOfAddress } from '../../catalog/ledger/addresses.ts';
import { hashOfText } from '../../catalog/ledger/lock.ts';
import { traceAddresses } from '../../catalog/ledger/trace.ts';
import type { Catalog, Part } from '../../catalog/model.ts';
import { ruleAnchor } from '../../shared/urls.ts';
import type { Cache, Codec } from '../../system/cache.ts';
import { digest } from '../../system/hash.ts';
import { type OldVersion, STRUCTURED } from './load.ts';
import type { Outline } from './outline.ts';

/** What has become of a rule that is not as it was. Without `now`, it is gone. */
export interface Fate {
  page: string;
  now?: { id: string; address: string; isReworded: boolean };
}

interface Trace {
  forth: Map<string, string>;
  back: Map<string, string>;
  /** By id. */
  fates: Map<string, Fate>;
}

/** Of several places that became one, the way back leads to the one that is most like it. */
function likeness(older: string, newer: string): number {
  const [a, b] = [targetOfAddress(older), targetOfAddress(newer)];
  return 2 * Number(a.fragment === b.fragment) + Number(a.path === b.path);
}

function trace(older: Outline, newer: Part<'pages' | 'rules' | 'ledgers'>): Trace {
  const targets = traceAddresses(older, newer);
  const forth = new Map(targets.entries().map(([address, target]) => [address, addressOfTarget(target)]));
  const back = new Map<string, string>();
  for (const [from, to] of forth) {
    const rival = back.get(to);
    if (rival === undefined || likeness(from, to) > likeness(rival, to)) back.set(to, from);
  }
  const fates = new Map<string, Fate>();
  for (const { id, page, text } of older.rules.values()) {
    const target = targets.get(addressOfTarget({ path: page.path, fragment: ruleAnchor(id) }));
    const heir = newer.rules.get(target?.fragment?.slice(ruleAnchor('').length) ?? '');
    const isReworded = heir !== undefined && heir.text !== text && hashOfText(heir.text) !== hashOfText(text);
    const now = heir && target && { id: heir.id, address: addressOfTarget(target), isReworded };
    if (isReworded || heir?.id !== id) fates.set(id, { page: page.path, now });
  }
  return { forth, back, fates };
}

function keyOfCatalog({ pages, ledgers }: Catalog): string {
  const locks = ledgers.map(({ mount, lock }) => [mount, [...lock.entries], [...lock.addresses]]);
  return digest(JSON.stringify([[...pages.values()].map(({ path, title, key }) => [path, title, key]), locks]));
}

/** Versions go by number: 0 is the newest, and the old ones follow, latest first. */
export class Ways {
  readonly #catalog: Catalog;
  readonly #versions: OldVersion[];
  readonly #cache: Cache;
  readonly #traces = new Map<number, Trace>();
  /** Changes whenever any way may. */
  readonly key: string;

  constructor(catalog: Catalog, versions: OldVersion[], cache: Cache) {
    this.#catalog = catalog;
    this.#versions = versions;
    this.#cache = cache;
    this.key = keyOfCatalog(catalog);
  }

  #trace(older: number, newer: number): Trace {
    const slot = newer === 0 ? older : -older;
    let known = this.#traces.get(slot);
    if (known) return known;
    const [from, to] = [this.#versions[older - 1], this.#versions[newer - 1]];
    if (!from) throw new Error(`there is no version ${older}`);
    const shelf = this.#cache.shelf('ways', `${this.#catalog.site.folder} ${from.folder} ${to?.folder}`);
    const key = digest(from.key + (to ?? this).key);
    shelf.keepOnly(new Set([key]));
    known =
      shelf.get(key, STRUCTURED as Codec<Trace>) ??
      shelf.set(
        key,
        trace(deserialize(from.outline), to ? { ...deserialize(to.outline), ledgers: [] } : this.#catalog),
        STRUCTURED as Codec<Trace>,
      );
    this.#traces.set(slot, known);
    return known;
  }

  fatesOf(version: number): ReadonlyMap<string, Fate> {
    return this.#trace(version, 0).fates;
  }

  /** From each old version to the next, which also carries what the newest no longer has. */
  #stepByStep(address: string, from: number, to: number): string | undefined {
    let place: string | undefined = address;
    for (let at = from; at > to && place; at--) place = this.#trace(at, at - 1).forth.get(place);
    for (let at = from; at < to && place; at++) place = this.#trace(at + 1, at).back.get(place);
    return place;
  }

  /** Between old versions, the way by the newest comes first, because that has the locks' word for it. */
  follow(address: string, from: number, to: number): string | undefined {
    if (from === to) return address;
    const newest = from === 0 ? address : this.#trace(from, 0).forth.get(address);
    if (to === 0) return newest;
    const { forth, back } = this.#trace(to, 0);
    if (from === 0) return back.get(address);
    if (forth.has(address)) return address;
    return (newest && back.get(newest)) || this.#stepByStep(address, from, to);
  }
}
