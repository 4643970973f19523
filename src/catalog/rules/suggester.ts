import { nearest } from '../../shared/nearest.ts';
import { displayPlace } from '../../system/diagnostics/format.ts';
import { placeOfRule, type Rule } from '../model.ts';

/** Each suggestion looks at every candidate, so a run with countless faults gets them only for the first. */
const COMPARISONS = 5_000_000;

export class Suggester {
  #left = COMPARISONS;

  best(word: string, candidates: Iterable<string>, allowed?: number): string | undefined {
    if (this.#left <= 0) return undefined;
    const all = [...candidates];
    this.#left -= all.length;
    return nearest(word, all, allowed)[0];
  }

  hint(word: string, candidates: Iterable<string>): string | undefined {
    const best = this.best(word, candidates);
    return best === undefined ? undefined : `did you mean \`${best}\`?`;
  }

  ruleHint(id: string, rules: ReadonlyMap<string, Rule>): string | undefined {
    const rule = rules.get(this.best(id, rules.keys()) ?? '');
    return rule && `did you mean \`${rule.id}\` (${displayPlace(placeOfRule(rule))})?`;
  }
}
