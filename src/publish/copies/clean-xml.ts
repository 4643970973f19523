/** Writes an SVG or XML file again from its parse, without what could run or load from elsewhere. */
import sax, { type QualifiedTag, type SAXParser } from 'sax';
import { cleanCss, LOADING_STYLE } from '../../markdown/html/css.ts';
import { TRUST_HINT } from '../../markdown/html/html-schema.ts';
import { escapeHtml } from '../../shared/html.ts';
import { error, messageOf, Refusal, type Report, warning } from '../../system/diagnostics/diagnostic.ts';
import type { TextFile } from '../../system/diagnostics/text-file.ts';
import { LIMITS } from '../../system/limits.ts';
import { tooDeep } from '../../system/markdown-parser.ts';
import { SNIFFED_AS_HTML } from './file-kinds.ts';
import { isActiveAttribute, isActiveElement, isPlainStyleSheet, isRendered, plays } from './xml-rules.ts';

const LONGEST_ENTITY = 200;

/** Drawing programs declare their namespaces as entities. Here an entity is only ever short text. */
function declareEntities(parser: SAXParser<true>, doctype: string, text: string): void {
  const lengths = new Map<string, number>();
  for (const [, name = '', value = ''] of doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"]*)"/g)) {
    if (value.length > LONGEST_ENTITY) continue;
    parser.ENTITIES[name] = value;
    lengths.set(name, value.length);
  }
  let expanded = 0;
  for (const { 1: name = '', index } of text.matchAll(/&([\w.-]+);/g)) {
    // The parser falls back on the name in lower case.
    expanded += lengths.get(name) || (lengths.get(name.toLowerCase()) ?? 0);
    if (expanded <= LIMITS.entityCharacters) continue;
    const message = `the entities of this file expand to more than ${LIMITS.entityCharacters / 2 ** 20} MiB`;
    throw new Refusal(error('limit', { offset: index }, message));
  }
}

const escapeContent = (text: string): string => escapeHtml(text).replaceAll('&quot;', '"');

export function clean(file: TextFile, report: Report): string {
  const parser = sax.parser(true, { xmlns: true });
  const offset = (): number => Math.max(0, parser.startTagPosition - 1);
  const drop = (what: string, at = offset()): void =>
    report(warning('dropped-script', file.place({ offset: at }), `${what} is dropped`, TRUST_HINT));
  let output = '';
  let depth = 0;
  let skipped = 0;
  /** A style's text is judged whole, since comments and CDATA sections can cut it anywhere. */
  let style: { text: string; offset: number } | undefined;
  const addText = (text: string): void => {
    if (skipped > 0) return;
    if (style) style.text += text;
    else output += escapeContent(text);
  };

  parser.ontext = addText;
  parser.oncdata = addText;
  parser.onerror = (cause) => {
    throw cause;
  };
  parser.ondoctype = (doctype) => declareEntities(parser, doctype, file.text);
  parser.onprocessinginstruction = ({ name, body }) => {
    if (name !== 'xml-stylesheet') return;
    if (depth === 0 && isPlainStyleSheet(body)) output += `<?${name} ${body}?>`;
    else drop('this style sheet instruction');
  };
  parser.oncomment = (comment) => {
    if (skipped === 0 && !style && !/[<>]|--|-$|^#/.test(comment)) output += `<!--${comment}-->`;
  };
  parser.onopentag = (opened) => {
    const tag = opened as QualifiedTag;
    if (++depth > LIMITS.markdownDepth) throw tooDeep(offset());
    // A browser reads these as spaces, which can turn a broken string of CSS into a whole one.
    for (const attribute of Object.values(tag.attributes)) attribute.value = attribute.value.replace(/[\t\n\r]/g, ' ');
    if (skipped > 0 || style || isActiveElement(tag)) {
      if (skipped++ === 0) drop(`this \`<${tag.name}>\``);
      return;
    }
    output += `<${tag.name}`;
    for (const attribute of Object.values(tag.attributes)) {
      if (isActiveAttribute(tag, attribute)) drop(`the attribute \`${attribute.name}\``);
      else output += ` ${attribute.name}="${escapeHtml(attribute.value)}"`;
    }
    if (plays(tag) && tag.attributes.preload?.value !== 'none') output += ' preload="none"';
    output += tag.isSelfClosing ? '/>' : '>';
    if (tag.local === 'style' && isRendered(tag)) style = { text: '', offset: offset() };
  };
  parser.onclosetag = (name) => {
    depth--;
    if (skipped > 0) return void skipped--;
    const ended = style;
    style = undefined;
    if (ended) addText(cleanCss(ended.text, () => drop(LOADING_STYLE, ended.offset)));
    if (!parser.tag?.isSelfClosing) output += `</${name}>`;
  };

  try {
    parser.write(file.text).close();
    output = output.trimStart();
    // A host may know no type for the file, and as HTML its namespaces would count for nothing.
    return SNIFFED_AS_HTML.test(output) ? `<?xml version="1.0"?>${output}` : output;
  } catch (cause) {
    const message = `this file is not well-formed XML, and is published empty: ${messageOf(cause).split('\n')[0]}`;
    if (cause instanceof Refusal) report(error('limit', file.place(cause.finding), cause.finding.message));
    else report(warning('malformed-xml', file.placeOfLine(parser.line + 1), message));
    return '';
  }
}
