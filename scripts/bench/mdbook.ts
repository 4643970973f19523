/** Finds the mdBook that builds are compared with, or unpacks Debian 13's into a cache. The system stays as it is. */
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const MDBOOK_VERSION = '0.4.48';
const SUITE = 'trixie';
const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
const FOLDER = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'rulepress-bench', SUITE);

function isWanted([program = '', ...parameters]: string[]): boolean {
  const { stdout } = spawnSync(program, [...parameters, '--version'], { encoding: 'utf8' });
  return stdout?.trim() === `mdbook v${MDBOOK_VERSION}`;
}

const run = (program: string, parameters: string[], cwd?: string): string =>
  execFileSync(program, parameters, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Where this system gets Debian's main archive from. */
function mirror(): string {
  const format = '$(RELEASE) $(COMPONENT) $(REPO_URI)';
  const targets = run('apt-get', ['indextargets', '--no-release-info', '--format', format]);
  const found = /^(?:bullseye|bookworm|trixie|forky|sid|(?:old|un)?stable|testing) main (\S+)$/m.exec(targets)?.[1];
  if (!found) throw new Error('apt has no Debian archive among its sources');
  return found;
}

function unpack(): void {
  const work = `${FOLDER}.${process.pid}`;
  const at = (name: string): string => path.join(work, name);
  try {
    for (const name of ['lists/partial', 'archives/partial', 'parts']) fs.mkdirSync(at(name), { recursive: true });
    fs.writeFileSync(at('sources.list'), `deb [signed-by=${KEYRING}] ${mirror()} ${SUITE} main\n`);
    fs.writeFileSync(at('status'), '');
    const options = Object.entries({
      'Dir::Etc::SourceList': at('sources.list'),
      'Dir::Etc::SourceParts': at('parts'),
      'Dir::State': work,
      'Dir::State::Status': at('status'),
      'Dir::Cache': work,
      'Acquire::Languages': 'none',
    }).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
    run('apt-get', [...options, 'update', '--error-on=any']);
    run('apt-get', [...options, 'download', 'mdbook', 'libc6'], work);
    for (const name of fs.readdirSync(work)) if (name.endsWith('.deb')) run('dpkg', ['-x', at(name), at('root')]);
    fs.rmSync(FOLDER, { recursive: true, force: true });
    fs.renameSync(at('root'), FOLDER);
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

/** The program needs a newer C library than the system may have, so the loader that came with it starts it. */
function unpacked(): string[] | undefined {
  const [loader] = fs
    .globSync('usr/lib/*-linux-*/ld-linux*.so.*', { cwd: FOLDER })
    .map((name) => path.join(FOLDER, name));
  const command = loader && [loader, '--library-path', path.dirname(loader), path.join(FOLDER, 'usr/bin/mdbook')];
  return command && isWanted(command) ? command : undefined;
}

/** The command that starts mdBook. Throws if it cannot be had. */
export function mdbookCommand(): string[] {
  const present = isWanted(['mdbook']) ? ['mdbook'] : unpacked();
  if (present) return present;
  console.error(`Fetching mdBook ${MDBOOK_VERSION} from Debian 13 into ${FOLDER}`);
  try {
    unpack();
    const command = unpacked();
    if (!command) throw new Error('the package holds another version, or does not run here');
    return command;
  } catch (cause) {
    throw new Error(
      `the benchmark needs mdBook ${MDBOOK_VERSION}, and apt could not provide it: ${(cause as Error).message.trim()}\n` +
        `Put it on PATH, for example with \`cargo install mdbook --version ${MDBOOK_VERSION}\`.`,
    );
  }
}
