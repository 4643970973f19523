/** What a page tells its script about running examples. The script knows no language. */
import type { PlaygroundStrings } from './strings-playground.ts';

export type Fields = Record<string, string>;

/** How to talk to a playground: JSON is posted, and JSON comes back. Its links name the same fields in their query. */
export interface Protocol {
  /** The fields that every request has. */
  fields: Fields;
  programField: string;
  /** Fields whose value depends on whether the program contains some text. */
  switches: { field: string; text: string; present: string; absent: string }[];
  /** The field of the answer that holds the output. */
  outputField: string;
}

export interface Service extends Protocol {
  url: string;
  strings: PlaygroundStrings;
}

/** The value of `data-example`. */
export interface LiveExample {
  language: string;
  runs: boolean;
  editable: boolean;
  /** Only if there is no link to read them from. */
  fields?: Fields;
  /** Only on a page's first example in this language. */
  service?: Service;
}

/** Servers refuse longer request lines. */
export const LONGEST_LINK = 8000;

export const PATIENCE_SECONDS = 20;

export function fieldsOfProgram({ programField, switches }: Protocol, program: string): Fields {
  const switched = switches.map(({ field, text, present, absent }) => [
    field,
    program.includes(text) ? present : absent,
  ]);
  return { ...Object.fromEntries(switched), [programField]: program };
}
