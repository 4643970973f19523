import { onTestFinished } from 'vitest';
import { Repository } from '../../src/system/git/repository.ts';

/** The repository around `folder`, open until the test ends. */
export async function opened(folder) {
  const repo = await Repository.open(folder);
  onTestFinished(() => repo.close());
  return repo;
}
