import fs from 'node:fs';
import path from 'node:path';
import { ROOT, rulepress, start } from '../support/command.ts';
import { folder, removeFolders, write } from '../support/folders.ts';
import { versionedBook } from '../support/versions.ts';
import { FIRST_RELEASE, SECOND_RELEASE } from './fixture.ts';

/** Builds and serves each site, and names its URL in the environment. The corpus is optional. */
export default async function setup() {
  process.env.RULEPRESS_CACHE_DIR = folder();
  const run = (...call) => {
    const { status, said } = rulepress(call);
    if (status !== 0) throw new Error(said);
  };
  const servers = [];
  const publish = async (name, base, ...call) => {
    const out = path.join(folder(), 'site');
    run('build', ...call, '--out', out, '--base', base);
    servers.push(start(['serve', out, '--port', '0', '--base', base]));
    Object.assign(process.env, { [name]: await servers.at(-1).url, [`${name}_FOLDER`]: out });
  };

  const quill = folder(FIRST_RELEASE);
  run('lock', quill, '--label', '1.0');
  run('lock', write(quill, SECOND_RELEASE), '--accept', '--label', '2.0');
  await publish('QUILL', '/under/prefix/', quill, '--strict');
  await publish('CONTENT', '/', path.join(ROOT, 'content'), '--strict');
  await publish('VERSIONED', '/quill/', versionedBook(), '--versions', '1.0,release/2.0', '--strict');
  const corpus = process.env.CORPUS_SOURCES;
  if (corpus && fs.existsSync(corpus))
    await publish('CORPUS', '/', path.join(corpus, 'reference'), path.join(corpus, 'rfcs'));

  return () => {
    for (const { child } of servers) child.kill();
    removeFolders();
  };
}
