/** The life of one rule: what a lock recorded of it, and what has happened since. */
import type { Catalog, Ledger, Rule } from '../model.ts';
import { type Change, type Entry, hashOfText, isLive, type Lock } from './lock.ts';

export interface Step {
  kind: Change['kind'] | 'retired';
  /** Missing if it is not released yet. */
  release?: string;
  /** The text, page or id before and after. An addition leads to its first text. */
  from: string;
  to: string;
}

/** The id that `from` was given, which later renames may have replaced in turn. */
function nextId({ entries }: Lock, { id }: Entry, from: string, later: string[]): string {
  // An id that came back no longer says where it went.
  let next = entries.get(from)?.renamedTo ?? later[0];
  while (next !== undefined && !later.includes(next)) next = entries.get(next)?.renamedTo;
  return next ?? id;
}

/** Newest first. */
export function stepsOf(lock: Lock, entry: Entry): Step[] {
  const steps: Step[] = entry.retired ? [{ kind: 'retired', release: entry.retired.release, from: '', to: '' }] : [];
  // Going back in time, each change tells what the rule was before it.
  let { text = '', page } = entry;
  const later: string[] = [];
  for (const { kind, from = '', release } of entry.history?.toReversed() ?? []) {
    const to = kind === 'renamed' ? nextId(lock, entry, from, later) : kind === 'moved' ? page : text;
    steps.push({ kind, release, from, to });
    if (kind === 'reworded') text = from;
    else if (kind === 'moved') page = from;
    else if (kind === 'renamed') later.unshift(from);
  }
  return steps;
}

/** As in the lock, only the net change since the last release counts. */
function stepsUntilToday({ lock, mount }: Ledger, entry: Entry, { text, page }: Rule): Step[] {
  let steps = stepsOf(lock, entry);
  const pending = (kind: Step['kind']) => steps.find((step) => step.kind === kind && step.release === undefined);
  const addition = pending('added');
  if (addition) return steps.map((step) => (step === addition ? { ...step, to: text } : step));
  const change = (kind: Step['kind'], locked: string, to: string, isSame: (from: string) => boolean): void => {
    const earlier = pending(kind);
    const from = earlier?.from ?? locked;
    steps = [...(isSame(from) ? [] : [{ kind, from, to }]), ...steps.filter((step) => step !== earlier)];
  };
  const path = page.path.startsWith(mount) ? page.path.slice(mount.length) : page.path;
  const hash = text === entry.text ? entry.hash : hashOfText(text);
  if (path !== entry.page) change('moved', entry.page, path, (from) => from === path);
  if (hash !== entry.hash) change('reworded', entry.text ?? '', text, (from) => hashOfText(from) === hash);
  return steps;
}

export interface Timeline {
  ledger: Ledger;
  /** Newest first. */
  steps: Step[];
}

/** The ledger with releases that has recorded a rule, or else the one that will. */
export function ledgerOfRule({ ledgers }: Pick<Catalog, 'ledgers'>, { id, page }: Rule): Ledger | undefined {
  const released = ledgers.filter(({ lock }) => lock.releases.length > 0);
  return (
    released.find(({ lock }) => liveEntry(lock, id)) ?? released.findLast(({ mount }) => page.path.startsWith(mount))
  );
}

function liveEntry({ entries }: Lock, id: string): Entry | undefined {
  const entry = entries.get(id);
  return entry && isLive(entry) ? entry : undefined;
}

/** A rule's margin, its menu and its page of history all ask. */
const timelines = new WeakMap<Rule, Timeline>();

export function timelineOf(catalog: Pick<Catalog, 'ledgers'>, rule: Rule): Timeline | undefined {
  const known = timelines.get(rule);
  if (known) return known;
  const ledger = ledgerOfRule(catalog, rule);
  if (!ledger) return undefined;
  const entry = liveEntry(ledger.lock, rule.id);
  const steps: Step[] = entry ? stepsUntilToday(ledger, entry, rule) : [{ kind: 'added', from: '', to: rule.text }];
  const timeline = { ledger, steps };
  timelines.set(rule, timeline);
  return timeline;
}
