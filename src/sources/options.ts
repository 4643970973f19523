import type { SourceOptions } from './model.ts';
import type { SiteSettings } from './settings.ts';

const DEFAULTS: Omit<SourceOptions, 'direction'> = {
  language: 'en',
  smartPunctuation: false,
  math: false,
  singleDollars: true,
  definitionLists: true,
  rules: true,
  grammar: true,
  foldLevel: 0,
  sectionLabels: true,
  print: true,
  searchable: {},
  hiddenLines: {},
  playground: true,
  playgroundIfAsked: true,
  runsExamples: true,
  editsExamples: true,
  newestLibrary: false,
  redirects: [],
  checkTemplate: false,
};

const RIGHT_TO_LEFT = /^(?:ar|ara|arc|ckb|dv|fa|fas|he|heb|iw|ks|ps|sd|syr|ug|ur|urd|yi)(?:[-_]|$)/i;

function defined<Value extends object>(value: Value): Partial<Value> {
  return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== undefined)) as Partial<Value>;
}

/** Defaults, under `book.toml`, under `rulepress.toml`. */
export function sourceOptions(book: Partial<SourceOptions>, settings: SiteSettings): SourceOptions {
  const own: Partial<SourceOptions> = {
    language: settings.language,
    smartPunctuation: settings['smart-punctuation'],
    math: settings.math,
    singleDollars: settings.math,
    badges: settings.badges,
    rules: settings.rules,
    grammar: settings.grammar,
    terms: settings.terms,
    termsAlways: settings['terms-always'],
    termsNever: settings['terms-never'],
    playground: settings.playground,
    playgroundIfAsked: settings.playground,
    playgroundUrl: settings['playground-url'],
    runsExamples: settings['playground-run'],
    searchable: settings.search === false ? { '': false } : undefined,
    edition: settings.edition,
    exampleLanguage: settings['example-language'],
    repository: settings.repository,
    editUrl: settings['edit-url'],
    publishedUrl: settings['published-url'],
    library: settings['library-links'] === false ? '' : settings['library-links'],
    newestLibrary: settings['library-links'] === undefined ? undefined : false,
    libraryUrl: settings['library-url'],
    outsideUrl: settings['outside-url'],
    checkTemplate: settings['check-template'],
    proposalPrefix: settings['proposal-prefix'],
  };
  const options = { ...DEFAULTS, ...defined(book), ...defined(own) };
  return { direction: RIGHT_TO_LEFT.test(options.language) ? 'rtl' : 'ltr', ...options };
}
