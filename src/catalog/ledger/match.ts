/**
 * Pairs ids that are gone with ids that are new. A wrong rename is worse than a retirement, so text has to agree
 * first; position and id only add to it, and a pair must be clearly the best for both of its sides.
 */
import type { Snapshot } from './lock.ts';
import { idLikeness, lastSegment, parentOf, Similarity } from './similarity.ts';

export interface Match {
  to: string;
  /** `lock` takes `certain` by itself and `confident` under `--accept`. `possible` is only ever a hint. */
  confidence: 'certain' | 'confident' | 'possible';
}

const THRESHOLDS = { text: 0.3, confident: 0.95, possible: 0.6, margin: 0.15 };

interface Pair {
  old: Snapshot;
  now: Snapshot;
  text: number;
  score: number;
}

const followers = (rules: readonly Snapshot[]): Map<string, string> =>
  new Map(rules.flatMap(({ id, after }) => (after === undefined ? [] : [[after, id]])));

class Matcher {
  readonly matches = new Map<string, Match>();
  readonly #before: readonly Snapshot[];
  readonly #after: readonly Snapshot[];
  readonly #gone: Set<Snapshot>;
  readonly #fresh: Map<string, Snapshot>;
  readonly #sharing: (rule: Snapshot) => number;

  constructor(before: readonly Snapshot[], after: readonly Snapshot[]) {
    this.#before = before;
    this.#after = after;
    const [oldIds, newIds] = [new Set(before.map(({ id }) => id)), new Set(after.map(({ id }) => id))];
    this.#gone = new Set(before.filter(({ id }) => !newIds.has(id)));
    this.#fresh = new Map(after.filter(({ id }) => !oldIds.has(id)).map((rule) => [rule.id, rule]));
    const groups = [before, after].map((rules) => Map.groupBy(rules, ({ hash }) => hash));
    this.#sharing = ({ hash, text }) =>
      text ? Math.max(...groups.map((group) => group.get(hash)?.length ?? 0)) : Number.POSITIVE_INFINITY;
  }

  #settle(old: Snapshot, now: Snapshot, confidence: Match['confidence']): void {
    this.matches.set(old.id, { to: now.id, confidence });
    this.#gone.delete(old);
    this.#fresh.delete(now.id);
  }

  #today(id: string | undefined): string | undefined {
    return id === undefined ? undefined : (this.matches.get(id)?.to ?? id);
  }

  /** The same text, which no other rule has on either side. */
  identical(): void {
    const byHash = new Map([...this.#fresh.values()].map((rule) => [rule.hash, rule]));
    for (const old of this.#gone) {
      const now = byHash.get(old.hash);
      if (now && this.#sharing(old) === 1) this.#settle(old, now, 'certain');
    }
  }

  /** Boilerplate says nothing by itself, so it moves only along with its parent. */
  withParents(): void {
    for (const old of [...this.#gone].sort((a, b) => a.id.length - b.id.length)) {
      const parent = this.matches.get(parentOf(old.id))?.to;
      const now = parent === undefined ? undefined : this.#fresh.get(`${parent}.${lastSegment(old.id)}`);
      if (now?.hash === old.hash) this.#settle(old, now, 'confident');
    }
  }

  #pairs(similarity: Similarity): Pair[] {
    const [nextBefore, nextAfter] = [followers(this.#before), followers(this.#after)];
    const candidatesFor = similarity.candidatesIn([...this.#fresh.values()]);
    return [...this.#gone].flatMap((old) => {
      const candidates = candidatesFor(old);
      const inItsPlace = this.#fresh.get(nextAfter.get(this.#today(old.after) ?? '') ?? '');
      if (inItsPlace) candidates.add(inItsPlace);
      return [...candidates].map((now) => {
        const text = similarity.between(old, now);
        const samePage = old.page === now.page;
        const above = this.#today(old.after) === now.after && (samePage || now.after !== undefined);
        const below =
          this.#today(nextBefore.get(old.id)) === nextAfter.get(now.id) && (samePage || nextAfter.has(now.id));
        const position = 0.12 * (Number(above) + Number(below)) + 0.08 * Number(samePage);
        return { old, now, text, score: text + position + 0.35 * idLikeness(old.id, now.id) };
      });
    });
  }

  /** Rules made from one pattern differ only in their subject, and so look alike to several others. */
  #isPattern({ old, text }: Pair, similarity: Similarity, lookalikes: (rule: Snapshot) => Set<Snapshot>): boolean {
    return (
      [...lookalikes(old)].filter(
        (other) => other !== old && similarity.between(old, other) >= Math.max(0.6, text - 0.05),
      ).length > 1
    );
  }

  similar(): void {
    if (this.#gone.size === 0 || this.#fresh.size === 0) return;
    const similarity = new Similarity([...this.#before, ...this.#fresh.values()]);
    const lookalikes = similarity.candidatesIn(this.#before);
    let byOld = new Map<Snapshot, Pair[]>();
    // Each round's matches give the next one more neighbours to go by.
    for (let round = 0; round < 3; round++) {
      const pairs = this.#pairs(similarity)
        .filter(({ text }) => text >= THRESHOLDS.text / 2)
        .sort((a, b) => b.score - a.score);
      const byNew = Map.groupBy(pairs, ({ now }) => now);
      byOld = Map.groupBy(pairs, ({ old }) => old);
      for (const [best, second] of byOld.values()) {
        if (!best || best.text < THRESHOLDS.text || best.score < THRESHOLDS.confident) continue;
        const [favourite, rival] = byNew.get(best.now) ?? [];
        const isClear =
          favourite === best && best.score - Math.max(second?.score ?? 0, rival?.score ?? 0) >= THRESHOLDS.margin;
        const isShared = this.#sharing(best.old) > 1 || this.#sharing(best.now) > 1;
        const staysInFamily = this.#today(parentOf(best.old.id)) === parentOf(best.now.id);
        if (isClear && !isShared && (staysInFamily || !this.#isPattern(best, similarity, lookalikes)))
          this.#settle(best.old, best.now, 'confident');
      }
      this.withParents();
    }
    for (const old of this.#gone) {
      const best = byOld.get(old)?.[0];
      if (best && best.score >= THRESHOLDS.possible)
        this.matches.set(old.id, { to: best.now.id, confidence: 'possible' });
    }
  }
}

/** By the old id. */
export function matchRules(before: readonly Snapshot[], after: readonly Snapshot[]): Map<string, Match> {
  const matcher = new Matcher(before, after);
  matcher.identical();
  matcher.withParents();
  matcher.similar();
  return matcher.matches;
}
