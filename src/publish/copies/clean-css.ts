/** Writes a style sheet again, without what it would load from elsewhere. */

import { cleanCss, LOADING_STYLE } from '../../markdown/html/css.ts';
import { TRUST_HINT } from '../../markdown/html/html-schema.ts';
import { type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';

export function clean(file: TextFile, report: Report): string {
  const css = cleanCss(file.text, (offset) =>
    report(warning('dropped-script', file.place({ offset }), `${LOADING_STYLE} is dropped`, TRUST_HINT)),
  );
  // It is written as UTF-8, and in another encoding a browser would read other tokens.
  return css.replace(/^@charset "(?!utf-8")[\w\s.:-]*";/i, '@charset "utf-8";');
}
