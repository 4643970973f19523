/** `rulepress/loader`: loaders for Astro's content collections. Those with the same options share one reading. */
import type { Loader } from 'astro/loaders';
import { chapterSchema, rfcSchema, ruleSchema } from '../../publish/pages/schemas.ts';
import { load } from './native.ts';
import type { LoaderOptions } from './options.ts';

export type { ChapterData, RfcData, RuleData } from '../../publish/pages/schemas.ts';
export type { LoaderOptions };

export interface RulepressLoader<Schema> extends Pick<Loader, 'name' | 'load'> {
  schema: Schema;
}

/** Every page that is not an RFC, by its path without the extension. */
export function chaptersLoader(options: LoaderOptions): RulepressLoader<typeof chapterSchema> {
  return { name: 'rulepress-chapters', schema: chapterSchema, load: load('chapters', options) };
}

/** Every RFC, by its path without the extension. */
export function rfcsLoader(options: LoaderOptions): RulepressLoader<typeof rfcSchema> {
  return { name: 'rulepress-rfcs', schema: rfcSchema, load: load('rfcs', options) };
}

/** Every rule, by its id. */
export function rulesLoader(options: LoaderOptions): RulepressLoader<typeof ruleSchema> {
  return { name: 'rulepress-rules', schema: ruleSchema, load: load('rules', options) };
}
