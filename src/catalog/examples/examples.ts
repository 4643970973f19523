import path from 'node:path';
import { codeLines } from '../../languages/code-lines.ts';
import type { Example, Runner } from '../../languages/language.ts';
import { languageNamed } from '../../languages/languages.ts';
import { judgeRun } from '../../languages/outcome.ts';
import type { CodeBlock } from '../../markdown/compiled.ts';
import { fill } from '../../shared/text.ts';
import type { Site } from '../../sources/model.ts';
import type { RunnerSettings } from '../../sources/settings.ts';
import { EnvironmentError } from '../../system/diagnostics/diagnostic.ts';
import { ownPath } from '../../system/disk/boundary.ts';
import { writeNew } from '../../system/disk/write.ts';
import { digest } from '../../system/hash.ts';
import { runProcess, versionFrom } from '../../system/launch.ts';
import type { Page, Part } from '../model.ts';

export interface FoundExample extends Example {
  page: Page;
  block: CodeBlock;
  language: string;
  ignored: boolean;
  /** A hash of all that its outcome depends on, the compiler apart. */
  key: string;
}

const settingsFor = ({ settings }: Site, language: string): RunnerSettings | undefined => {
  const runners = settings.examples?.runners ?? {};
  return Object.hasOwn(runners, language) ? runners[language] : undefined;
};

/** The block as an example, if its language can be run. */
export function exampleOf(site: Site, page: Page, block: CodeBlock): Omit<FoundExample, 'ignored'> | undefined {
  const { edition, exampleLanguage } = page.source.options;
  const language = block.language || exampleLanguage || '';
  const [command, builtIn] = [settingsFor(site, language), languageNamed(language)];
  if (!command && !builtIn) return undefined;
  const { attributes } = block;
  const isRaw = !command && !block.hiddenPrefix;
  const code = isRaw
    ? block.code
    : codeLines({ ...block, language })
        .map(({ text }) => text)
        .join('\n');
  return {
    page,
    block,
    language,
    code,
    attributes,
    edition,
    key: digest(JSON.stringify([language, attributes, edition, command, code])),
  };
}

async function isIgnored({ language, attributes }: Pick<FoundExample, 'language' | 'attributes'>): Promise<boolean> {
  return (
    languageNamed(language)?.isIgnored(attributes) ?? (attributes.includes('ignore') || attributes.includes('no_run'))
  );
}

export function findExamples({ site, pages }: Part<'site' | 'pages'>): Promise<FoundExample[]> {
  const examples = [...pages.values()].flatMap((page) =>
    page.compiled.code.flatMap((block) => exampleOf(site, page, block) ?? []),
  );
  return Promise.all(examples.map(async (example) => ({ ...example, ignored: await isIgnored(example) })));
}

/** The usual ways to tell an interpreter, or the manager of its versions, where things are installed. */
const LOCATIONS = String.raw`\w*(?:PATH|HOME|ROOT|_DIR|_PREFIX|_VERSION|_TOOLCHAIN)|VIRTUAL_ENV|PERL5LIB`;

function commandRunner(language: string, settings: RunnerSettings, siteFolder: string): Runner {
  const withPaths = (command: string[], file = ''): string[] =>
    command.map((word) => fill(word, { file, site: siteFolder }));
  const [program = ''] = withPaths(settings.command);
  const inherits = new RegExp(`^(?:${[LOCATIONS, ...(settings.env ?? [])].join('|')})$`);
  return {
    async version() {
      const { missing } = await runProcess([program, '--version'], { seconds: 10, inherits });
      if (missing) throw new EnvironmentError(`${language} examples need \`${program}\`, which was not found`);
      const line = await versionFrom(withPaths(settings.version ?? [program, '--version']), { inherits });
      if (line === undefined && settings.version)
        throw new EnvironmentError(`\`${settings.version.join(' ')}\` failed`);
      return line || path.basename(program);
    },
    async run({ code, attributes }, { scratch, seconds }) {
      const file = settings.file ?? `example.${language.replace(/\W/g, '')}`;
      writeNew(ownPath(scratch, path.basename(file)), `${code}\n`);
      const finished = await runProcess(withPaths(settings.command, file), {
        cwd: scratch,
        inherits,
        seconds,
        input: `${code}\n`,
      });
      const expected = attributes.includes('compile_fail')
        ? 'rejected'
        : attributes.includes('should_panic')
          ? 'panicked'
          : 'ran';
      return judgeRun({ ...finished, output: finished.output.replaceAll(scratch + path.sep, '') }, expected, seconds);
    },
  };
}

/** The site's command for a language, else the built-in runner. */
export function runnerFor(site: Site, language: string): Runner {
  const settings = settingsFor(site, language);
  const runner = settings ? commandRunner(language, settings, site.folder) : languageNamed(language)?.runner;
  if (!runner) throw new EnvironmentError(`there is no way to run ${language} examples`);
  return runner;
}
