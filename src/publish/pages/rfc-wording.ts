import type { RfcCollection } from '../../catalog/model.ts';
import { STRINGS, type Strings } from '../../shared/strings.ts';

const NEUTRAL = {
  'rfcs-count': 'proposals-count',
  'rfc-index': 'proposal-index',
  'rfc-shared-number': 'proposal-shared-number',
  'rfc-notice': 'proposal-notice',
} as const;

/** Says "RFC" only of RFCs. A site's own wording of `key` holds for every series. */
export function wordingOf(strings: Strings, collection: RfcCollection | undefined, key: keyof typeof NEUTRAL): string {
  const isOther = collection?.series.some(({ prefix }) => prefix !== 'RFC');
  return isOther && strings[key] === STRINGS[key] ? strings[NEUTRAL[key]] : strings[key];
}
