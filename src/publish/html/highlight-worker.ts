/** Highlights in a thread of its own, while the main one compiles and renders. */

import { parentPort } from 'node:worker_threads';
import type { Snippet } from '../../languages/code-lines.ts';
import { giveWay } from '../../system/process-tuning.ts';
import { colour } from './highlight.ts';

giveWay();

parentPort?.on('message', async ({ id, snippets }: { id: number; snippets: Snippet[] }) => {
  const coloured: string[] = [];
  for (const snippet of snippets) coloured.push(await colour(snippet));
  parentPort?.postMessage({ id, coloured });
});
