import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../system/installation.ts';
import * as actions from './actions.ts';

const numberFrom =
  (least: number, most: number, whole = true) =>
  (text: string): number => {
    const value = Number(text);
    if (text.trim() !== '' && value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Expected a number from ${least} to ${most}.`);
  };

const collect = (value: string, previous: string[] = []): string[] => [...previous, value];
const list = (value: string): string[] =>
  value
    .split(',')
    .map((each) => each.trim())
    .filter(Boolean);
const format = (...choices: string[]): Option =>
  new Option('--format <format>', 'how to print the result').choices(choices).default('text');

const SOURCES = [
  '[source...]',
  'a book, a folder of RFCs or of Markdown, or a site with a rulepress.toml (default: ".")',
] as const;

const reading = (command: Command): Command =>
  command
    .option('--trusted', 'allow scripts, MDX and plugins')
    .option('--no-trusted', 'forbid them, whatever rulepress.toml says')
    .option('--run-preprocessors', "run the preprocessors in book.toml; this executes the source's commands")
    .option('--no-cache', 'neither read nor write a cache');

const checkingOne = (command: Command): Command =>
  reading(command)
    .option('--lock <file>', 'the lock to check against, in place of rules.lock')
    .option('--baseline <file>', 'dead links not to report, in place of rulepress.baseline')
    .option('--tests <dir>', "a compiler's tests that cite rules")
    .option('--strict', 'count warnings as errors');

const checking = (command: Command): Command =>
  checkingOne(command).option('--versions <refs>', 'git revisions to publish under v/, with commas between them', list);

const addressed = (command: Command): Command =>
  command
    .option('--base <path>', 'the path under which the site is served')
    .option('--site <url>', "the site's public URL");

const listening = (command: Command): Command =>
  command
    .option('--port <n>', 'the port (default: the first free one from 4321)', numberFrom(0, 65_535))
    .option('--host <address>', 'listen there, and not only on loopback');

export function program(): Command {
  const root = new Command('rulepress')
    .description(
      'Publishes a specification and its RFCs as a static site in which every rule has a link that never breaks.',
    )
    .version(version())
    .exitOverride()
    .showHelpAfterError('(add --help for usage)')
    .addHelpText('after', '\nExit status: 0 done, 1 the content has errors, 2 the call is wrong.');

  checking(
    addressed(root.command('build').option('--out <dir>', 'the folder to replace with the site (default: "site")')),
  )
    .description('build the site')
    .argument(...SOURCES)
    .option('--results <file>', 'outcomes of examples, from `test --results`')
    .option('--timings', 'print the milliseconds of each stage as JSON')
    .action(actions.build);

  checking(listening(root.command('dev')))
    .description('serve a live preview')
    .argument(...SOURCES)
    .action(actions.dev);

  addressed(checking(root.command('check').addOption(format('text', 'json', 'github', 'baseline'))))
    .description('report every fault, and build nothing')
    .argument(...SOURCES)
    .option('--citations <dir>', "also check the site's rule URLs in any tree of files")
    .option('--template', 'also compare each RFC with the template')
    .action(actions.check);

  checkingOne(addressed(root.command('pdf').requiredOption('--out <file>', 'the PDF to write')))
    .description('print the site as one PDF, with an installed Chromium')
    .argument(...SOURCES)
    .addOption(new Option('--paper <size>', 'the size of a page').choices(['a4', 'letter']).default('a4'))
    .option('--chromium <program>', 'the browser to use (default: $CHROMIUM, else the first one found)')
    .option('--timeout <seconds>', 'the limit on the browser (default: 1800)', numberFrom(0.1, 86_400, false))
    .option('--results <file>', 'outcomes of examples, from `test --results`')
    .action(actions.pdf);

  reading(root.command('lock'))
    .description('record the published rules, pages and headings in rules.lock')
    .argument('[source]', 'a source or a site', '.')
    .option('--lock <file>', 'the lock to update, in place of rules.lock')
    .option('--label <text>', 'name this state as a release')
    .option('--rename <old=new>', 'an id has a new name, or a page or heading a new address (repeatable)', collect)
    .option('--retire <id>', 'a rule is gone; ID=OTHER names its successor (repeatable)', collect)
    .option('--reason <text>', 'why these rules are retired')
    .option('--successor <id>', 'the rule that replaces them')
    .option('--accept', 'take the confident suggestions, and retire the other lost ids')
    .option('--from-git', "also record all that git's history has published")
    .option('--tags <glob>', 'with --from-git, the tags that are releases')
    .action(actions.lock);

  reading(root.command('diff').addOption(format('text', 'json', 'markdown')))
    .description('list the rules that changed')
    .argument('<old>', 'a source folder, a lock file, or a git revision (REV or REV:path)')
    .argument('<new>', 'a source folder, a lock file, or a git revision (REV or REV:path)')
    .action(actions.diff);

  reading(root.command('test'))
    .description("compile and run the examples; this executes the source's code")
    .argument(...SOURCES)
    .option('--filter <text>', 'only examples whose file:line or rule id contains this')
    .option('--jobs <n>', 'how many to run at once (default: one for each core)', numberFrom(1, 256))
    .option(
      '--timeout <seconds>',
      'the limit on each compilation and each run (default: 60)',
      numberFrom(0.1, 86_400, false),
    )
    .option('--results <file>', 'write the outcomes there, for `build --results`')
    .option('--list', 'list the examples, and run none')
    .action(actions.test);

  listening(root.command('serve'))
    .description('serve a site that is already built')
    .argument('[dir]', 'the output of `build`', 'site')
    .option('--base <path>', 'serve it under this path')
    .action(actions.serve);

  root.command('init').description('start a new site').argument('<dir>', 'where to put it').action(actions.init);

  root
    .command('new')
    .description('start a new document')
    .command('rfc')
    .description("start an RFC from the project's template")
    .argument('<title...>', 'its title')
    .option('--source <dir>', 'the RFC collection, or a site that has one', '.')
    .action(actions.newRfc);

  return root;
}
