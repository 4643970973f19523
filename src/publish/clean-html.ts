/** Writes an HTML file again from its parse, without what could run. */
import type { Root } from 'hast';
import { fromParse5 } from 'hast-util-from-parse5';
import { toHtml } from 'hast-util-to-html';
import { parse } from 'parse5';
import { VFile } from 'vfile';
import { error, type Report, startOf, warning } from '../diagnostics/diagnostic.ts';
import type { TextFile } from '../diagnostics/text-file.ts';
import { LIMITS } from '../limits.ts';
import { TRUST_HINT } from '../markdown/html-schema.ts';
import { sanitizeDocument } from '../markdown/sanitize.ts';

export function clean(file: TextFile, report: Report): string | undefined {
  try {
    const tree = fromParse5(parse(file.text, { sourceCodeLocationInfo: true }), { file: new VFile(file.text) }) as Root;
    const cleaned = sanitizeDocument(tree, (node, what) =>
      report(
        warning(
          'dropped-script',
          file.placeOfLine(node.position?.start.line ?? 1, node.position?.start.column),
          `${what} is dropped`,
          TRUST_HINT,
        ),
      ),
    );
    return `<!doctype html>${toHtml(cleaned)}`;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    report(error('limit', startOf(file.file), `this is nested more than ${LIMITS.markdownDepth} levels deep`));
    return undefined;
  }
}
