/** From the requests to the old versions: out of the cache, or else out of git. */
import { deserialize, serialize } from 'node:v8';
import { languageNamed } from '../../languages/languages.ts';
import { compare } from '../../shared/collections.ts';
import { count } from '../../shared/text.ts';
import type { Site } from '../../sources/model.ts';
import type { Cache, Codec } from '../../system/cache.ts';
import {
  type Diagnostic,
  EnvironmentError,
  messageOf,
  notice,
  type Report,
  UsageError,
} from '../../system/diagnostics/diagnostic.ts';
import { displayPath } from '../../system/diagnostics/format.ts';
import { type Commit, Repository } from '../../system/git/repository.ts';
import { versionOrder } from '../../system/git/tag-names.ts';
import { digest } from '../../system/hash.ts';
import type { Publisher } from '../pages/publisher.ts';
import { type Frozen, freeze } from './freeze.ts';
import { readOldSite } from './old-site.ts';
import type { VersionRequest } from './requests.ts';

/** Links to a standard library are as the installed tool resolves them. */
type Library = [name: string | undefined, isNewest: boolean];

interface Stored {
  frozen: Frozen;
  /** Its faults, in one sentence. */
  faults?: string;
  libraries: Library[];
  tools: string;
}

export interface OldVersion extends VersionRequest, Frozen {
  date: string;
  /** Two versions with one key have the same files. */
  key: string;
}

export const STRUCTURED = { encode: serialize, decode: deserialize, keepsBytes: true };

const librariesOf = ({ sources }: Site): Library[] =>
  sources.map(({ options }) => [options.library, options.newestLibrary]);

async function toolsFor(libraries: Library[]): Promise<string> {
  const tools = libraries.map(([name, isNewest]) =>
    languageNamed(name)
      ?.library?.findTool(isNewest)
      .catch(() => undefined),
  );
  return (await Promise.all(tools)).map((tool) => tool?.version ?? '').join('');
}

function summaryOf(found: Diagnostic[]): string | undefined {
  const first = found.find(({ severity }) => severity === 'error') ?? found[0];
  if (!first) return undefined;
  return `is published with ${count(found.length, 'fault')}, such as: ${first.message} (${displayPath(first.file)}:${first.line})`;
}

async function loadVersion(
  repository: Repository,
  commit: Commit,
  request: VersionRequest,
  { context: { catalog, address }, assets }: Publisher,
  cache: Cache,
): Promise<{ version?: OldVersion; faults?: string }> {
  const { site: newest, strings } = catalog;
  const { folder } = request;
  const named = !newest.settingsFile &&
    newest.sources.length > 1 && [newest.title, newest.sources.map((each) => each.folder)];
  const shared = { ...assets, mermaid: undefined, mathStyle: undefined };
  const input = digest(JSON.stringify([commit.id, request.title, newest.trusted, named, address, shared, strings]));
  const shelf = cache.shelf('version', `${newest.folder} ${folder}`);
  shelf.keepOnly(new Set([input]));

  let stored = shelf.get(input, STRUCTURED as Codec<Stored>);
  let passing: string[] = [];
  if (!stored || stored.tools !== (await toolsFor(stored.libraries))) {
    const found: Diagnostic[] = [];
    const report: Report = (diagnostic) => void found.push(diagnostic);
    const site = readOldSite(repository, commit, newest, report);
    if (!site?.sources.some(({ documents }) => documents.length > 0))
      return { faults: `is left out: ${found[0]?.message ?? 'it has no pages in this folder'}` };
    const frozen = await freeze(site, request, address, assets, report);
    const libraries = librariesOf(site);
    const faults = found.filter(({ severity, code }) => severity !== 'notice' || /^(?:outside|untrusted)-/.test(code));
    stored = { frozen, faults: summaryOf(faults), libraries, tools: await toolsFor(libraries) };
    const codes = ['unreadable-file', stored.tools && 'library-search'];
    // These say more of the clone or the machine than of the revision, so the next build tries again.
    passing = found.filter(({ code }) => codes.includes(code)).map(({ file }) => displayPath(file));
    if (passing.length === 0) shelf.set(input, stored, STRUCTURED);
  }
  const key = digest(input + stored.tools + passing);
  return { version: { ...request, ...stored.frozen, date: commit.date, key }, faults: stored.faults };
}

/** The latest first. A fault in a revision is nothing that an author can mend, so one notice sums them all up. */
export async function loadVersions(
  requests: VersionRequest[],
  publisher: Publisher,
  cache: Cache,
  report: Report,
): Promise<OldVersion[]> {
  const repository = await Repository.open(publisher.context.catalog.site.folder).catch((cause) => {
    if (!(cause instanceof UsageError || cause instanceof EnvironmentError)) throw cause;
    requests[0]?.refuse(`versions are read from git, and ${cause.message}`);
  });
  if (!repository) return [];
  const versions: OldVersion[] = [];
  const troubles: [VersionRequest, string][] = [];
  try {
    const commits = new Map<VersionRequest, Commit>();
    for (const request of requests) {
      const commit = await repository.resolve(request.ref);
      const hint = 'if this clone lacks history or tags, fetch them: in GitHub Actions, with `fetch-depth: 0`';
      if (commit) commits.set(request, commit);
      else request.refuse(`the repository has no revision \`${request.ref}\``, hint);
    }
    for (const [request, commit] of commits) {
      const { version, faults } = await loadVersion(repository, commit, request, publisher, cache).catch((cause) => ({
        version: undefined,
        faults: `is left out: ${messageOf(cause)}`,
      }));
      if (version) versions.push(version);
      if (faults) troubles.push([request, `\`${request.title}\` ${faults}`]);
    }
  } finally {
    await repository.close();
  }
  const [[first] = []] = troubles;
  if (first) report(notice('old-version', first.place, troubles.map(([, text]) => text).join('; ')));
  return versions.sort((a, b) => compare(b.date, a.date) || versionOrder(b.title, a.title));
}
