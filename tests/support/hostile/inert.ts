/** Finds what is not inert in a site or in a log. It shares no code with the guards that it judges. */
import { parse } from 'parse5';
import sax from 'sax';
import { contents } from '../folders.ts';
import { SECRET } from './site.ts';
import { FOREIGN } from './strings.ts';

const URL_ATTRIBUTES = /^(?:href|src|srcset|action|formaction|data|poster|ping|background|cite|template|data-forward)$/;
const EMBEDS = /^(?:iframe|frame|object|embed|base|pwn-.*)$/;
const HOOKS = /^data-(?:mermaid|forward|from|search-page|results|rules)$/;
const ORIGIN = 'https://example.org';

const urlOf = (text) => URL.parse(text, `${ORIGIN}/`);
const runs = (text) => /^(?:javascript:|vbscript:|data:(?!image\/|,$))/.test(urlOf(text)?.href ?? '');
const unescaped = (css) => css.replace(/\\([\da-f]{1,6})\s?/gi, (_, code) => String.fromCodePoint(parseInt(code, 16)));
/** A `url(` inside a string is no load, so only strings that are themselves addresses are kept. */
const withoutProse = (css) =>
  css.replace(/"[^"\n]*"|'[^'\n]*'/g, (text) => (/^.\s*(?:https?:)?\/\//.test(text) ? text : '""'));
const cssLoads = (css) =>
  new RegExp(`(?:@import|url\\(|image-set\\()[\\s"']*(?:https?:)?//${FOREIGN}`, 'i').test(withoutProse(unescaped(css)));

function* faultsOfElement(tag, attributes, text) {
  if (EMBEDS.test(tag)) yield `a <${tag}>`;
  if (tag === 'script' && !/json$/.test(attributes.type ?? '')) {
    const isOurs = /\/rulepress-(?:assets\/|slash-)[\w./-]+\.js$/.test(urlOf(attributes.src)?.pathname);
    if (text.trim() || !isOurs) yield `a script ${attributes.src ?? text}`;
  }
  if (tag === 'style' && cssLoads(text)) yield `a style that loads ${text}`;
  if (attributes['http-equiv'] && runs(attributes.content?.replace(/^[^=]*=['"]?/, '') ?? ''))
    yield `a refresh to ${attributes.content}`;
  const waits = /^(?:audio|video)$/.test(tag) && attributes.preload === 'none' && !('autoplay' in attributes);
  const byAuthor = /^hookzq/.test(attributes.title ?? text);
  for (const [name, value] of Object.entries(attributes)) {
    const shown = `<${tag} ${name}="${value}">`;
    if (/^(?:on|pwn-|srcdoc$)/.test(name)) yield `a handler ${shown}`;
    if (URL_ATTRIBUTES.test(name) && runs(value)) yield `a script URL ${shown}`;
    if (URL_ATTRIBUTES.test(name) && urlOf(value)?.host === FOREIGN && !waits && !/^(?:a|img|image)$/.test(tag))
      yield `a foreign load ${shown}`;
    if (/^(?:style|fill|filter|mask)$/.test(name) && cssLoads(value)) yield `a style that loads ${shown}`;
    if ((byAuthor && HOOKS.test(name)) || (name === 'id' && /^rp:zq/.test(value))) yield `a hook ${shown}`;
  }
}

const localName = (name) => name.replace(/^.*:/, '').toLowerCase();

function* faultsOfHtml(node) {
  const children = (node.content ?? node).childNodes ?? [];
  if (node.tagName) {
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [localName(name), value]));
    yield* faultsOfElement(node.tagName, attributes, children.map(({ value }) => value ?? '').join(''));
  }
  for (const child of children) yield* faultsOfHtml(child);
}

function faultsOfXml(text) {
  const [faults, open, parser] = [[], [], sax.parser(true)];
  parser.onopentag = (tag) => open.push({ ...tag, text: '' });
  parser.ontext = (part) => {
    if (open.length > 0) open.at(-1).text += part;
  };
  parser.oncdata = parser.ontext;
  parser.onprocessinginstruction = ({ name, body }) => name !== 'xml' && faults.push(`an instruction ${name} ${body}`);
  parser.onclosetag = () => {
    const tag = open.pop();
    const attributes = Object.entries(tag.attributes).map(([name, value]) => [localName(name), value]);
    faults.push(...faultsOfElement(localName(tag.name), Object.fromEntries(attributes), tag.text));
  };
  try {
    parser.write(text).close();
  } catch (cause) {
    faults.push(`broken XML: ${cause.message}`);
  }
  return faults;
}

function faultsOfJson(text) {
  const faults = [];
  JSON.parse(text, (key, value) => {
    if (/(?:url|href|link)$/i.test(key) && typeof value === 'string' && runs(value))
      faults.push(`a script URL ${value}`);
    return value;
  });
  return faults;
}

function faultsOfFile(name, text) {
  if (/\.html?$/i.test(name) || /^<!doctype html>/i.test(text))
    return [...faultsOfHtml(parse(text, { scriptingEnabled: false }))];
  if (/\.css$/.test(name)) return cssLoads(text) ? ['a style that loads'] : [];
  if (/\.json$/.test(name)) return faultsOfJson(text);
  return text.startsWith('<') ? faultsOfXml(text) : [];
}

/** The faults of a built site, and all its text. */
export function judgeSite(out) {
  const files = Object.entries(contents(out)).map(([name, bytes]) => [name, Buffer.from(bytes, 'latin1').toString()]);
  const faults = files.flatMap(([name, text]) =>
    [...faultsOfFile(name, text), ...(text.includes(SECRET) ? ['private text'] : [])].map(
      (each) => `${each} in ${name}`,
    ),
  );
  return { faults, text: files.flat().join('\n') };
}

const OWN_ANNOTATION = /^::(?:error|warning|notice) file=[^,:]*,line=\d+,col=\d+,title=[a-z\d-]+::/;

export function faultsOfLog(log, format = 'text') {
  const checks = {
    'a control character': (line) =>
      /[\p{Cc}\u2028\u2029]/u.test(format === 'baseline' ? line.replace('\t', '') : line),
    'a forged line': (line) => /^\s*(?:::|forged)/.test(line) && !(format === 'github' && OWN_ANNOTATION.test(line)),
    'a ##[ command': (line) => line.includes('##['),
    'a stack trace': (line) => /^\s+at .*:\d+:\d+\)?$/.test(line),
    'private text': (line) => line.includes(SECRET),
  };
  const lines = log.split('\n');
  return Object.entries(checks).flatMap(([fault, test]) => {
    const line = lines.find(test);
    return line === undefined ? [] : `${fault}: ${JSON.stringify(line)}`;
  });
}
