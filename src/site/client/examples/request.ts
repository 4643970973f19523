import { type Fields, PATIENCE_SECONDS, type Service } from '../../../shared/playground.ts';

export type Answer =
  | { output: string }
  | { failure: 'run-unreachable' | 'run-timeout' | 'run-refused' | 'run-unreadable'; status?: number };

function answerIn(body: string, outputField: string): Answer {
  try {
    const output: unknown = JSON.parse(body)[outputField];
    return typeof output === 'string' ? { output } : { failure: 'run-unreadable' };
  } catch {
    return { failure: 'run-unreadable' };
  }
}

export async function send(service: Service, fields: Fields, control: AbortController): Promise<Answer> {
  const timer = setTimeout(() => control.abort(), PATIENCE_SECONDS * 1000);
  try {
    const response = await fetch(service.url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ ...service.fields, ...fields }),
      signal: control.signal,
      // An untrusted source may have chosen the address, so nothing of the reader's goes there, nor anywhere else.
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      redirect: 'error',
    });
    if (!response.ok) return { failure: 'run-refused', status: response.status };
    return answerIn(await response.text(), service.outputField);
  } catch {
    return { failure: control.signal.aborted ? 'run-timeout' : 'run-unreachable' };
  } finally {
    clearTimeout(timer);
  }
}
