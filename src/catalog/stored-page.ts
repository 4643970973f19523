/**
 * A compiled page in the cache, as two records. Its HTML, its text and its code are most of it, and a build needs none
 * of them unless it writes or indexes the page again. So that bulk stays on the disk until something reads it.
 */
import type { CodeBlock, Compiled, Passage, Template } from '../markdown/compiled.ts';
import type { Shelf } from '../system/cache.ts';
import { digest } from '../system/hash.ts';

interface Bulk {
  body: Template;
  passages: Pick<Passage, 'text' | 'spans'>[];
  code: Pick<CodeBlock, 'code'>[];
}

const bulkKey = (key: string): string => digest(`bulk ${key}`);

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
    body,
    passages: passages.map(({ text, spans }) => ({ text, spans })),
    code: code.map(({ code }) => ({ code })),
  };
  shelf.setBytes(bulkKey(key), Buffer.from(JSON.stringify(bulk)));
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
  shelf.retain(bulkKey(key));
  let read: Bulk | undefined;
  const bulk = (): Bulk => {
    read ??= shelf.get<Bulk>(bulkKey(key)) ?? storePage(shelf, key, compileAgain());
    return read;
  };
  deferBody(page, bulk);
  page.passages.forEach((passage, index) => {
    if (passage.text === undefined) deferText(passage, () => bulk().passages[index]);
  });
  page.code.forEach((block, index) => {
    deferCode(block, () => bulk().code[index]);
  });
  return page;
}
