/** The JSON that mdBook and a preprocessor exchange. One message suits programs made for 0.4 and for 0.5. */
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { messageOf } from '../../system/diagnostics/diagnostic.ts';
import { isTable, type Table } from '../toml.ts';

export const RENDERER = 'html';

export interface Chapter {
  name: string;
  content: string;
  number: number[] | null;
  sub_items: Item[];
  /** From the folder of `SUMMARY.md`. A draft has none. */
  path: string | null;
  source_path: string | null;
  parent_names: string[];
}

export type Item = 'Separator' | { PartTitle: string } | { Chapter: Chapter };

const chapter = z.object({
  name: z.string(),
  content: z.string(),
  number: z.array(z.int().nonnegative()).nullable().default(null),
  sub_items: z.lazy(() => items).default([]),
  path: z.string().nullable().default(null),
  source_path: z.string().nullable().default(null),
  parent_names: z.array(z.string()).default([]),
});

const items: z.ZodType<Item[]> = z.array(
  z.union([z.object({ Chapter: chapter }), z.object({ PartTitle: z.string() }), z.literal('Separator')]),
);

export const chaptersIn = (list: Item[]): Chapter[] =>
  list.flatMap((item) =>
    typeof item === 'object' && 'Chapter' in item ? [item.Chapter, ...chaptersIn(item.Chapter.sub_items)] : [],
  );

export function request(root: string, src: string, config: Table, book: Item[]): string {
  // 0.5 refuses `multilingual`, and 0.4 does without it.
  const { multilingual: _, ...stated } = isTable(config.book) ? config.book : {};
  const context = {
    root,
    config: { ...config, book: { authors: [], language: 'en', src, ...stated } },
    renderer: RENDERER,
    mdbook_version: '0.5.0',
  };
  return JSON.stringify([context, { items: book, sections: book, __non_exhaustive: null }]);
}

/** Of the ways in which an item could have been meant, the fault of the one that got furthest. */
function faultOf([first]: readonly z.core.$ZodIssue[], above: PropertyKey[]): string {
  const path = [...above, ...(first?.path ?? [])];
  const inner =
    first?.code === 'invalid_union' ? first.errors.find(([each]) => (each?.path.length ?? 0) > 1) : undefined;
  return inner ? faultOf(inner, path) : `\`${path.join('.')}\` is wrong: ${first?.message}`;
}

/** The book in a program's output, or why there is none. */
export function readAnswer(output: string, sent: Item[]): Item[] | string {
  try {
    const answer: unknown = JSON.parse(output);
    const book = isTable(answer) ? answer : {};
    // A script edits the list that it knows, and hands the other back as it was.
    const keys = ['items', 'sections'].filter((key) => key in book);
    const key = keys.find((each) => !isDeepStrictEqual(book[each], sent)) ?? keys[0];
    if (!key) return 'it has neither `items` nor `sections`';
    const { data, error } = items.safeParse(book[key]);
    return data ?? faultOf(error?.issues ?? [], [key]);
  } catch (cause) {
    return messageOf(cause);
  }
}
