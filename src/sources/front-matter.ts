import { parse as parseToml } from 'smol-toml';
import { error, messageOf, type Report, warning } from '../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../system/diagnostics/text-file.ts';
import { LIMITS } from '../system/limits.ts';
import { yaml } from '../system/yaml.ts';

export interface FrontMatter {
  data: Record<string, unknown>;
  /** Where the Markdown starts. */
  end: number;
}

const NONE: FrontMatter = { data: {}, end: 0 };

/** Every scalar stays text, so that `2024-01-02` and `0010` keep their spelling. */
export function parseYaml(file: TextFile, body: string, start: number, report: Report): Record<string, unknown> {
  const document = yaml().parseDocument(body, { schema: 'failsafe', prettyErrors: false });
  const [fault] = document.errors;
  if (fault) {
    const place = file.place({ offset: start + fault.pos[0] });
    const hint = 'put a value in quotes if it holds `: ` or starts with punctuation';
    report(warning('front-matter', place, `the front matter is not YAML and is ignored: ${fault.message}`, hint));
    return {};
  }
  try {
    // Serialising also refuses an alias that contains itself.
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: LIMITS.yamlAliases })));
  } catch (cause) {
    const message = `the front matter's aliases are unresolved, circular or more than ${LIMITS.yamlAliases}`;
    report(error('limit', file.place({ offset: start }), message, messageOf(cause).split('\n')[0]));
    return {};
  }
}

function fenced(file: TextFile, report: Report): FrontMatter {
  const open = /^(---|\+\+\+)[ \t]*\n/.exec(file.text);
  if (!open) return NONE;
  const start = open[0].length;
  const isYaml = open[1] === '---';
  const close = (isYaml ? /^(?:---|\.\.\.)[ \t]*$/m : /^\+\+\+[ \t]*$/m).exec(file.text.slice(start));
  if (!close) return NONE;
  const body = file.text.slice(start, start + close.index);
  // A page may also begin with a horizontal rule.
  const firstLine = body.split('\n').find((line) => !/^\s*(?:#|$)/.test(line)) ?? body;
  if (isYaml && !/^ *["']?[\p{L}\p{N}_][^:\n]{0,60}:(?:\s|$)/u.test(firstLine)) return NONE;
  const end = start + close.index + close[0].length;
  if (body.length > LIMITS.frontMatterCharacters) {
    const message = `the front matter is longer than ${LIMITS.frontMatterCharacters / 1024} KiB`;
    report(error('limit', file.place({ offset: 0 }), message));
    return { data: {}, end };
  }
  try {
    const data = isYaml ? parseYaml(file, body, start, report) : JSON.parse(JSON.stringify(parseToml(body)));
    return { data: data && typeof data === 'object' ? data : {}, end };
  } catch (cause) {
    const message = `the front matter is ignored: ${messageOf(cause).split('\n')[0]}`;
    report(warning('front-matter', file.place({ offset: start }), message));
    return { data: {}, end };
  }
}

/** YAML or TOML front matter, or a title block as Pandoc and early rustdoc have it. */
export function readFrontMatter(file: TextFile, report: Report): FrontMatter {
  const block = /^% +(\S.*)(?:\n%(?: .*)?$){0,2}/m.exec(file.text.slice(0, 1024));
  if (block?.index === 0) return { data: { title: block[1]?.trim() }, end: block[0].length };
  return fenced(file, report);
}
