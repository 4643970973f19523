import type { LoaderContext } from 'astro/loaders';
import { UsageError } from '../../system/diagnostics/diagnostic.ts';
import { tally } from '../../system/diagnostics/format.ts';
import type { ReadingOptions } from './options.ts';
import { readingOf } from './reading.ts';
import { fillStore, type StoredCollection } from './store.ts';

/** Errors in the content fail a build. In `astro dev` they are logged, and the pages stay up. */
export async function load(
  collection: StoredCollection,
  options: ReadingOptions,
  context: LoaderContext,
): Promise<void> {
  if (!Array.isArray(options?.sources) || options.sources.length === 0)
    throw new UsageError(`the loader of \`${context.collection}\` needs \`sources\`, a list of folders`);
  const reading = readingOf(options, context.config);
  const state = await reading.join(`${collection} ${context.collection}`, context, (changed) =>
    fillStore(collection, changed, context),
  );
  const errors = state.preview.diagnostics().filter(({ severity }) => severity === 'error');
  if (errors.length > 0 && !context.watcher) throw new Error(`rulepress found ${tally(errors).join(', ')}`);
  await fillStore(collection, state, context);
}
