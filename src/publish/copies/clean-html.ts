/** Writes an HTML file again from its parse, without what could run or load from elsewhere. */
import type { Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { toHtml } from 'hast-util-to-html';
import { defaultTreeAdapter, type DefaultTreeAdapterTypes as Parsed, parse } from 'parse5';
import { VFile } from 'vfile';
import { TRUST_HINT } from '../../markdown/html/html-schema.ts';
import { sanitizeDocument } from '../../markdown/html/sanitize.ts';
import { error, Refusal, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';
import { LIMITS } from '../../system/limits.ts';
import { tooDeep } from '../../system/markdown-parser.ts';

/** `<html>` and `<body>` do not count. */
const DEEPEST = LIMITS.markdownDepth + 2;

function checkDepth(node: Parsed.Node, depth: number): void {
  if (!('childNodes' in node)) return;
  if (depth > DEEPEST) throw tooDeep(node.sourceCodeLocation?.startOffset ?? 0);
  for (const child of ('content' in node ? node.content : node).childNodes) checkDepth(child, depth + 1);
}

/** The parser searches its open elements at each tag, so it is stopped as soon as they are too many. */
function parseWithinLimit(text: string): Parsed.Document {
  let open = 0;
  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(node) {
      if (++open > DEEPEST) throw tooDeep(node.sourceCodeLocation?.startOffset ?? 0);
    },
    onItemPop: () => void open--,
  };
  const document = parse(text, { sourceCodeLocationInfo: true, treeAdapter });
  // Misnested tags can make a tree that is deeper than the open elements ever were.
  checkDepth(document, 0);
  return document;
}

export function clean(file: TextFile, report: Report): string | undefined {
  try {
    const tree = fromParse5(parseWithinLimit(file.text), { file: new VFile(file.text) }) as Root;
    const cleaned = sanitizeDocument(tree, ({ position }, what) => {
      const place = file.placeOfLine(position?.start.line ?? 1, position?.start.column);
      report(warning('dropped-script', place, `${what} is dropped`, TRUST_HINT));
    });
    // A server finds its includes and its PHP even inside an attribute. By an escape character a browser could guess
    // ISO-2022-JP, in which it would read other markup.
    return `<!doctype html>${toHtml(cleaned)
      .replace(/<(?=!--#|\?)/g, '&lt;')
      .replaceAll('\x1b', '\uFFFD')}`;
  } catch (cause) {
    if (!(cause instanceof Refusal)) throw cause;
    report(error('limit', file.place(cause.finding), cause.finding.message));
    return undefined;
  }
}
