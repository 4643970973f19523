import { TRUST_HINT } from '../../markdown/html/html-schema.ts';
import { admitUrl } from '../../shared/url-gate.ts';
import { type Place, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { Destination, Unchecked } from '../model.ts';

/** Takes a destination through the gate for URLs, and reports one that does not pass. */
export function admitDestination(
  destination: Unchecked | undefined,
  use: Parameters<typeof admitUrl>[1],
  place: () => Place,
  report: Report,
): Destination | undefined {
  if (typeof destination !== 'string') return destination;
  const url = admitUrl(destination, use);
  if (url === undefined)
    report(
      warning('dropped-script', place(), 'this script URL is dropped', use?.trusted === false ? TRUST_HINT : undefined),
    );
  return url;
}
