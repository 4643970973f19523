/**
 * A compiled page in the cache. Its text and its markup are most of it, and a build needs neither unless it indexes or
 * writes the page again. So each is a record of its own, which stays on the disk until something reads it.
 */
import type { CodeBlock, Compiled, Passage, Template } from '../markdown/compiled.ts';
import type { Shelf } from '../system/cache.ts';

interface Bulk {
  text: { passages: Pick<Passage, 'text' | 'spans'>[] };
  markup: { body: Template; code: Pick<CodeBlock, 'code'>[] };
}

const PARTS = ['text', 'markup'] as const;
/** Neither initial is a hexadecimal digit, so no page has this key. */
const keyOf = (part: keyof Bulk, key: string): string => part.charAt(0) + key.slice(1);

export function storePage(shelf: Shelf, key: string, page: Compiled): Compiled {
  if (!shelf.encodes) return shelf.set(key, page);
  const { body, passages, code, ...rest } = page;
  // Every build asks whether a page has words, and which passage has the first.
  const opening = passages.findIndex(({ text }) => /[\p{L}\p{N}]/u.test(text));
  shelf.set(key, {
    ...rest,
    passages: passages.map((each, index) => (index <= opening ? each : { ...each, text: undefined, spans: undefined })),
    code: code.map((each) => ({ ...each, code: undefined })),
  });
  const bulk: Bulk = {
    text: { passages: passages.map(({ text, spans }) => ({ text, spans })) },
    markup: { body, code: code.map(({ code }) => ({ code })) },
  };
  for (const part of PARTS) shelf.setBytes(keyOf(part, key), Buffer.from(JSON.stringify(bulk[part])));
  return page;
}

const IN_BULK = Symbol('in bulk');

/** All objects share one getter for a name. With getters of its own, each would get a slow layout of its own. */
function deferrer<Name extends string>(...names: Name[]): (owner: object, read: () => unknown) => void {
  const getterOf = (name: Name): PropertyDescriptor => ({
    enumerable: true,
    get(this: { [IN_BULK](): Record<Name, unknown> }): unknown {
      return this[IN_BULK]()[name];
    },
  });
  const getters = Object.fromEntries(names.map((name) => [name, getterOf(name)]));
  return (owner, value) => void Object.defineProperties(Object.defineProperty(owner, IN_BULK, { value }), getters);
}

const [deferBody, deferText, deferCode] = [deferrer('body'), deferrer('text', 'spans'), deferrer('code')];

/** `compileAgain` serves if the bulk turns out to be damaged, or another run has removed it by the time it is needed. */
export function storedPage(shelf: Shelf, key: string, compileAgain: () => Compiled): Compiled | undefined {
  const page = shelf.get<Compiled>(key);
  // A live shelf gives the same object again.
  if (!page || Object.hasOwn(page, 'body')) return page;
  const reader = <Part extends keyof Bulk>(part: Part): (() => Bulk[Part]) => {
    const own = keyOf(part, key);
    shelf.retain(own);
    let read: Bulk[Part] | undefined;
    return () => {
      read ??= shelf.get<Bulk[Part]>(own) ?? storePage(shelf, key, compileAgain());
      return read;
    };
  };
  const [text, markup] = [reader('text'), reader('markup')];
  deferBody(page, markup);
  page.passages.forEach((passage, index) => {
    if (passage.text === undefined) deferText(passage, () => text().passages[index]);
  });
  page.code.forEach((block, index) => {
    deferCode(block, () => markup().code[index]);
  });
  return page;
}
