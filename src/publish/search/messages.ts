/** What is said to Pagefind's service: each message is JSON in base64, with a comma after it. */
import { type PageText, recordsOf } from './records.ts';

const END = ',';

/** Pagefind takes messages in turn and only repeats their ids, so with one id for all, they can be cached. */
export const message = (payload: object): string =>
  Buffer.from(JSON.stringify({ message_id: 0, payload })).toString('base64') + END;

/** The messages that add a page to an index. */
export function messagesOf(page: PageText, language: string): Uint8Array {
  const messages = recordsOf(page).map((record) => message({ type: 'AddRecord', index_id: 0, language, ...record }));
  return new TextEncoder().encode(messages.join(''));
}

export function countMessages({ buffer, byteOffset, length }: Uint8Array): number {
  const bytes = Buffer.from(buffer, byteOffset, length);
  let count = 0;
  for (let at = bytes.indexOf(END); at >= 0; at = bytes.indexOf(END, at + 1)) count++;
  return count;
}
