/** Tells a status from the remarks around it. */
import { oneLine } from '../../shared/text.ts';

export interface StatusReading {
  status: string;
  detail: string | null;
  /** It is a word that many projects use. */
  isUsual: boolean;
}

const USUAL =
  /^(?:accepted|active review|active|adopted|approved|abandoned|cancelled|closed|completed?|declined|deferred|deprecated|done|draft|expired|final|implementable|(?:partially )?implemented|in (?:progress|review)|merged|obsolete|pending|postponed|proposed|provisional|rejected|released|stable|stabilized|superseded|withdrawn)(?=$| (?:with|in|on|as|at|by|for|since|except|until|after|v?\d\S*)(?: |$))/;

const SPELLINGS: [RegExp, string][] = [
  [/^super[sc]ee?ded\b|^(?:replaced|obsoleted)(?= by\b)/, 'superseded'],
  [/^(?:under |in)review\b/, 'in review'],
  [/^(?:wip|work in progress|inprogress)\b/, 'in progress'],
  [/^canceled\b/, 'cancelled'],
  [/^stabilised\b/, 'stabilized'],
];

const DECORATION = /~~.*?~~|(?<!\S):[a-z_]+:(?!\S)|[\p{Extended_Pictographic}✓✗*`]|\uFE0F|\u200D/gu;
const REMARK = /[([,;:!]|\.(?: |$)| [-|] |[–—]/;

export function readStatus(written: string): StatusReading | undefined {
  const text = oneLine(written.slice(0, 500).replace(DECORATION, ''))
    .replace(/^status: ?/i, '')
    .replace(/^[[("']([^\])"']*)[\])"']/, '$1')
    // Of a history, the last step holds.
    .replace(/^[^(]*(?:→|->|=>) ?/, '');
  const head = text.split(REMARK, 1)[0]?.trim() ?? '';
  const words = SPELLINGS.reduce(
    (all, [pattern, usual]) => all.replace(pattern, usual),
    oneLine(head.toLowerCase().replace(/(?<=\p{L})[-_](?=\p{L})/gu, ' ')),
  );
  const usual = USUAL.exec(words)?.[0];
  const status = usual ?? words;
  if (!status || status === 'unknown') return undefined;
  const tail = text.slice(head.length - (words.length - status.length));
  const remark = /[([]([^()[\]]+)[)\]]/.exec(tail)?.[1] ?? tail.replace(/^[\s,;:.!|–—-]+(?:in )?|\.$/g, '');
  return { status, detail: remark.trim() || null, isUsual: usual !== undefined };
}
