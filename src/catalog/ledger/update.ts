/** From a lock and the rules of today to the next lock. No id is ever dropped. */

import { didYouMean } from '../../shared/nearest.ts';
import { UsageError } from '../../system/diagnostics/diagnostic.ts';
import type { AddressEntry } from './lock.ts';
import {
  type Change,
  type Entry,
  hashOfText,
  isLive,
  type Lock,
  liveRules,
  type Release,
  type Retirement,
  type Snapshot,
} from './lock.ts';
import { type Match, matchRules } from './match.ts';
import type { Section } from './sections.ts';
import { advanceAddresses, stateAddress } from './update-addresses.ts';

export interface Decisions {
  renames: Map<string, string>;
  retirements: Map<string, Omit<Retirement, 'release'>>;
  accept: boolean;
  release?: Release;
  /** When it is, for the note on a section that is gone. */
  date?: string;
}

export interface Update {
  /** While ids are unsettled it has the explicit decisions and nothing else. */
  lock: Lock;
  unsettled: Map<string, Match | undefined>;
  renamed: Map<string, string>;
  retired: string[];
  /** Former ids that a new rule has taken, as they were recorded. */
  reused: Entry[];
  /** The pages and headings that were lost just now, each with where it went. */
  followed: AddressEntry[];
}

/** Between two labels only the net change counts, so the first `from` is the one to keep. */
function note(entry: Entry, kind: Change['kind'], from: string, isUndone: (from: string) => boolean): void {
  const history = entry.history ?? [];
  const pending = history.filter(({ release }) => release === undefined);
  if (pending.some((change) => change.kind === 'added')) return;
  const earlier = pending.find((change) => change.kind === kind);
  if (!earlier) entry.history = [...history, { kind, from }];
  else if (isUndone(earlier.from ?? '')) entry.history = history.filter((change) => change !== earlier);
}

function settleOn(entry: Entry, page: string, others: string[] = []): void {
  entry.formerPages = [...new Set([...(entry.formerPages ?? []), entry.page, ...others])]
    .filter((each) => each !== page)
    .sort();
  entry.page = page;
}

function refresh(entry: Entry, { page, after, hash, text }: Snapshot): void {
  if (entry.hash !== hash) {
    note(entry, 'reworded', entry.text ?? '', (from) => hashOfText(from) === hash);
    Object.assign(entry, { hash, text });
  }
  if (entry.page !== page) {
    note(entry, 'moved', entry.page, (from) => from === page);
    settleOn(entry, page);
  }
  entry.after = after;
}

/** Before an id is taken again, the ids that led through it are given its old fate. */
function vacate({ entries }: Lock, old: Entry): void {
  for (const entry of entries.values()) {
    if (entry.renamedTo !== old.id) continue;
    Object.assign(entry, { renamedTo: old.renamedTo, retired: old.retired && { ...old.retired }, text: old.text });
  }
}

function rename(lock: Lock, from: string, rule: Snapshot, reused: Entry[]): void {
  const { entries } = lock;
  const old = entries.get(from) as Entry;
  const existing = entries.get(rule.id);
  if (old.renamedTo === rule.id && existing && isLive(existing)) return;
  if (existing && isLive(existing)) existing.history = [...(existing.history ?? []), { kind: 'renamed', from }];
  else {
    const comesBack = existing?.renamedTo === from;
    if (existing && !comesBack) {
      reused.push(existing);
      vacate(lock, existing);
    }
    const heir: Entry = {
      id: rule.id,
      page: old.page,
      hash: old.hash ?? rule.hash,
      text: old.text ?? rule.text,
      history: old.history,
    };
    note(heir, 'renamed', from, (first) => first === rule.id);
    refresh(heir, rule);
    // The old id keeps its own pages; this one answers only for those on which it stood itself.
    heir.formerPages = [];
    settleOn(heir, rule.page, existing ? [existing.page, ...(existing.formerPages ?? [])] : []);
    entries.set(rule.id, heir);
  }
  entries.set(from, { id: from, page: old.page, formerPages: old.formerPages, renamedTo: rule.id });
}

function retire({ entries }: Lock, id: string, retirement: Retirement): void {
  const old = entries.get(id) as Entry;
  const text = old.text ?? entries.get(old.renamedTo ?? '')?.text ?? '';
  const stated = Object.entries(retirement).filter(([, value]) => value !== undefined);
  const retired = { ...old.retired, ...Object.fromEntries(stated) };
  entries.set(id, { id, page: old.page, formerPages: old.formerPages, retired, history: old.history, text });
}

function checkDecisions({ entries }: Lock, today: Map<string, Snapshot>, { renames, retirements }: Decisions): void {
  const refuse = (message: string, hint?: string): never => {
    throw new UsageError(hint ? `${message}; ${hint}` : message);
  };
  for (const id of [...renames.keys(), ...retirements.keys()]) {
    if (!entries.has(id)) refuse(`the lock has no rule \`${id}\``, didYouMean(id, entries.keys()));
    if (today.has(id)) refuse(`the rule \`${id}\` is still in the source`, 'change or delete its marker first');
    if (renames.has(id) && retirements.has(id)) refuse(`\`${id}\` cannot be both renamed and retired`);
  }
  for (const id of [...renames.values(), ...[...retirements.values()].flatMap(({ successor }) => successor ?? [])]) {
    if (!today.has(id)) refuse(`the source has no rule \`${id}\``, didYouMean(id, today.keys()));
  }
}

function stamp(lock: Lock, release: Release): void {
  const at = lock.releases.findIndex(({ label }) => label === release.label);
  if (at < 0) lock.releases.push(release);
  else if (at < lock.releases.length - 1)
    throw new UsageError(`\`${release.label}\` is an earlier release; choose a new label`);
  for (const { history = [], retired } of lock.entries.values()) {
    for (const each of retired ? [...history, retired] : history) each.release ??= release.label;
  }
  for (const { gone } of lock.addresses.values()) if (gone) gone.release ??= release.label;
}

/** The same label again adds to that release, so its changes become pending once more. */
function reopen({ releases, entries }: Lock, label: string | undefined): void {
  if (label === undefined || releases.at(-1)?.label !== label) return;
  for (const entry of entries.values()) {
    const isPending = entry.history?.some(({ release }) => release === undefined);
    for (const change of isPending ? [] : (entry.history ?? []))
      if (change.release === label) change.release = undefined;
  }
}

/** Applies the decisions that are about a page or a heading, and gives the others. */
function stateAddresses(lock: Lock, sections: readonly Section[], decisions: Decisions): Decisions {
  const isAddress = (name: string): boolean => !lock.entries.has(name) && /\.html(?:#|$)/.test(name);
  const [renames, retirements] = [new Map(decisions.renames), new Map(decisions.retirements)];
  for (const [from, to] of decisions.renames)
    if (isAddress(from) && renames.delete(from)) stateAddress(lock, sections, from, { to });
  for (const [from, { successor }] of decisions.retirements) {
    if (isAddress(from) && retirements.delete(from))
      stateAddress(lock, sections, from, { to: successor, gone: { date: decisions.date } });
  }
  return { ...decisions, renames, retirements };
}

/** What a site has today, in the terms of a lock. */
export interface SiteState {
  rules: readonly Snapshot[];
  sections: readonly Section[];
}

/** Changes `lock` itself, since a walk through history does this a thousand times. */
export function advanceLock(lock: Lock, { rules, sections }: SiteState, wanted: Decisions): Update {
  const today = new Map(rules.map((rule) => [rule.id, rule]));
  const decisions = stateAddresses(lock, sections, wanted);
  checkDecisions(lock, today, decisions);
  const update: Update = { lock, unsettled: new Map(), renamed: new Map(), retired: [], reused: [], followed: [] };
  const doRename = (from: string, to: string): void => {
    rename(lock, from, today.get(to) as Snapshot, update.reused);
    update.renamed.set(from, to);
  };
  const doRetire = (id: string, retirement: Retirement): void => {
    retire(lock, id, retirement);
    update.retired.push(id);
  };
  for (const [from, to] of decisions.renames) doRename(from, to);
  for (const [id, retirement] of decisions.retirements) doRetire(id, retirement);

  const before = liveRules(lock);
  const lost = before.filter(({ id }) => !today.has(id));
  const matches = lost.length > 0 ? matchRules(before, rules) : new Map<string, Match>();
  for (const { id } of decisions.accept ? [] : lost) {
    if (matches.get(id)?.confidence !== 'certain') update.unsettled.set(id, matches.get(id));
  }
  if (update.unsettled.size > 0) return update;

  reopen(lock, decisions.release?.label);
  for (const { id } of lost) {
    const match = matches.get(id);
    if (match && match.confidence !== 'possible') doRename(id, match.to);
    else doRetire(id, {});
  }
  for (const rule of rules) {
    const entry = lock.entries.get(rule.id);
    if (entry && isLive(entry)) {
      refresh(entry, rule);
      continue;
    }
    const added: Entry = { ...rule, history: [{ kind: 'added' }] };
    if (entry) {
      update.reused.push(entry);
      vacate(lock, entry);
      settleOn(added, rule.page, [entry.page, ...(entry.formerPages ?? [])]);
    }
    lock.entries.set(rule.id, added);
  }
  update.followed = advanceAddresses(lock, sections, decisions.date);
  if (decisions.release) stamp(lock, decisions.release);
  return update;
}
