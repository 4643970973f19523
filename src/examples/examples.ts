import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Catalog, Page } from '../catalog/model.ts';
import { EnvironmentError } from '../diagnostics/diagnostic.ts';
import { digest } from '../files/hash.ts';
import { codeLines } from '../languages/code-lines.ts';
import type { Example, Runner } from '../languages/language.ts';
import { languageNamed } from '../languages/languages.ts';
import { judgeRun } from '../languages/outcome.ts';
import { runProcess, versionFrom } from '../languages/process.ts';
import type { CodeBlock } from '../markdown/compiled.ts';
import { fill } from '../shared/text.ts';
import type { Site } from '../sources/model.ts';
import type { RunnerSettings } from '../sources/settings.ts';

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
export function exampleOf(site: Site, page: Page, block: CodeBlock): FoundExample | undefined {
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
  const ignored = builtIn?.isIgnored(attributes) ?? (attributes.includes('ignore') || attributes.includes('no_run'));
  return {
    page,
    block,
    language,
    code,
    attributes,
    edition,
    ignored,
    key: digest(JSON.stringify([language, attributes, edition, command, code])),
  };
}

export function findExamples({ site, pages }: Catalog): FoundExample[] {
  return [...pages.values()].flatMap((page) =>
    page.compiled.code.flatMap((block) => exampleOf(site, page, block) ?? []),
  );
}

function commandRunner(language: string, settings: RunnerSettings, siteFolder: string): Runner {
  const withPaths = (command: string[], file = ''): string[] =>
    command.map((word) => fill(word, { file, site: siteFolder }));
  const [program = ''] = withPaths(settings.command);
  return {
    async version() {
      const { missing } = await runProcess([program, '--version'], { cwd: os.tmpdir(), seconds: 10 });
      if (missing) throw new EnvironmentError(`${language} examples need \`${program}\`, which was not found`);
      const line = await versionFrom(withPaths(settings.version ?? [program, '--version']), os.tmpdir());
      if (line === undefined && settings.version)
        throw new EnvironmentError(`\`${settings.version.join(' ')}\` failed`);
      return line || path.basename(program);
    },
    async run({ code, attributes }, { scratch, seconds }) {
      const file = settings.file ?? `example.${language.replace(/\W/g, '')}`;
      fs.writeFileSync(path.join(scratch, file), `${code}\n`);
      const finished = await runProcess(withPaths(settings.command, file), {
        cwd: scratch,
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
