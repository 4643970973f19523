/** Mermaid keeps scripts out of a diagram, but not styles and media that load from elsewhere, nor the theme's hooks. */
import { isHookAttribute } from '../html/hooks.ts';
import { isElsewhere } from '../html/origins.ts';

const ESCAPE =
  /\\u([\da-f]{4})|\\x([\da-f]{2})|\\([\da-f]{1,6})\s?|#x([\da-f]{1,6});?|#(\d{1,7});?|\\\n\s*|\\(?=[a-z])/gi;

/** JSON, YAML, Mermaid, HTML and CSS each undo a kind of escape, so the text is looked at after each round. */
function* readings(source: string): Generator<string> {
  const character = (_: string, ...groups: (string | undefined)[]): string => {
    const hex = groups.slice(0, 4).find(Boolean);
    const code = hex ? Number.parseInt(hex, 16) : Number(groups[4]);
    return code <= 0x10ffff ? String.fromCodePoint(code) : '';
  };
  for (let [text, round] = [source, 0]; round < 5; round++) {
    yield text;
    text = text
      .replace(/&(?=#)/g, '')
      .replace(/[#&]lpar;/g, '(')
      .replace(ESCAPE, character);
  }
}

function faultIn(text: string): string | undefined {
  const urls = [...text.matchAll(/(?:\b(?:url|src)\(|@import\b)["'\s]*([^)"';]{0,200})/gi)];
  if (/image-set\(/i.test(text) || urls.some(([, url = '']) => isElsewhere(url) || /^[&#][a-z]+$/i.test(url)))
    return 'a style that loads from elsewhere';
  if (/<(?:video|audio|source|track|input)[\s/][^<]{0,999}=|<[a-z][^<]{0,999}[\s/"']background\s*=/i.test(text))
    return 'media that load by themselves';
  const attributes = [...text.matchAll(/([\w-]{1,40})\s*=\s*["']?([^\s"'>]{0,80})/g)];
  return attributes.some(([, name = '', value = '']) => isHookAttribute('', name.toLowerCase(), value))
    ? "a name of the theme's own"
    : undefined;
}

/** What an untrusted diagram holds that it must not. */
export const diagramFault = (source: string): string | undefined => readings(source).map(faultIn).find(Boolean);
