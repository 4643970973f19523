/** Writes an SVG or XML file again from its parse, without what could run. */
import sax, { type QualifiedTag } from 'sax';
import { messageOf, type Report, warning } from '../diagnostics/diagnostic.ts';
import type { TextFile } from '../diagnostics/text-file.ts';
import { isScriptUrl, TRUST_HINT } from '../markdown/html-schema.ts';
import { escapeHtml } from '../shared/html.ts';

const ACTIVE = /^(?:script|iframe|frame|object|embed|applet|handler|listener|base|meta|form)$/i;
const URL_ATTRIBUTE = /^(?:href|src|action|formaction|to|from|by|values)$/i;
const LONGEST_ENTITY = 200;

function activeAttribute({ local: element }: QualifiedTag, name: string, value: string): boolean {
  if (/^(?:on|srcdoc$)/i.test(name)) return true;
  // An animation could set a link's target, or a handler.
  if (name === 'attributeName') return /href|^on/i.test(value.trim());
  const isPicture = /^(?:image|img|feImage)$/.test(element);
  return (
    URL_ATTRIBUTE.test(name) && (isPicture ? [value] : value.split(';')).some((url) => isScriptUrl(url, isPicture))
  );
}

export function clean(file: TextFile, report: Report): string {
  const parser = sax.parser(true, { xmlns: true });
  const place = () => file.place({ offset: Math.max(0, parser.startTagPosition - 1) });
  const drop = (what: string): void => report(warning('dropped-script', place(), `${what} is dropped`, TRUST_HINT));
  let output = '';
  let skipped = 0;
  const addText = (text: string): void => {
    if (skipped === 0) output += escapeHtml(text).replaceAll('&quot;', '"');
  };

  parser.ontext = addText;
  parser.oncdata = addText;
  parser.onerror = (cause) => {
    throw cause;
  };
  // Drawing programs declare their namespaces as entities. Here an entity is only ever short text.
  parser.ondoctype = (doctype) => {
    for (const [, name = '', value = ''] of doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+"([^"]*)"/g)) {
      if (value.length <= LONGEST_ENTITY) parser.ENTITIES[name] = value;
    }
  };
  parser.onprocessinginstruction = ({ name }) => name === 'xml-stylesheet' && drop('this style sheet instruction');
  parser.oncomment = (comment) => {
    if (skipped === 0 && !/[<>]|--|-$/.test(comment)) output += `<!--${comment}-->`;
  };
  parser.onopentag = (opened) => {
    const tag = opened as QualifiedTag;
    const isActive =
      ACTIVE.test(tag.local) &&
      /w3\.org\/(?:1999\/xhtml|2000\/svg|2001\/xml-events)/.test(tag.uri || 'w3.org/2000/svg');
    if (skipped === 0 && isActive) drop(`this \`<${tag.name}>\``);
    if (skipped > 0 || isActive) {
      skipped++;
      return;
    }
    output += `<${tag.name}`;
    for (const { name, local, value } of Object.values(tag.attributes)) {
      if (!name.startsWith('xmlns') && activeAttribute(tag, local, value)) drop(`the attribute \`${name}\``);
      else output += ` ${name}="${escapeHtml(value)}"`;
    }
    output += tag.isSelfClosing ? '/>' : '>';
  };
  parser.onclosetag = (name) => {
    if (skipped > 0) skipped--;
    else if (!parser.tag?.isSelfClosing) output += `</${name}>`;
  };

  try {
    parser.write(file.text).close();
    return output.trimStart();
  } catch (cause) {
    const message = `this file is not well-formed XML, and is published empty: ${messageOf(cause).split('\n')[0]}`;
    report(warning('malformed-xml', file.placeOfLine(parser.line + 1), message));
    return '';
  }
}
