/** Reads the names that a heading, a list's term, a `<dfn>` or the opening of a rule defines. */
import type { Element, ElementContent } from 'hast';
import { oneLine } from '../../shared/text.ts';
import { textIn } from '../../shared/tree.ts';
import { INTERNAL } from '../state.ts';
import { OPAQUE } from './model.ts';

export const isLink = ({ tagName, properties }: Element): boolean =>
  tagName === INTERNAL.maybeLink || (tagName === 'a' && properties.href !== undefined);

const CODE = new Set(['code', 'kbd', 'samp', 'var', 'tt', 'math', 'svg', INTERNAL.slot]);
export const isCode = ({ tagName }: Element): boolean => CODE.has(tagName);

function wordsIn(node: ElementContent): string {
  if (node.type !== 'element') return textIn(node);
  return isCode(node) ? OPAQUE : node.children.map(wordsIn).join('');
}

const isName = (name: string): boolean =>
  /\p{L}/u.test(name) && !/^\p{LC}$/u.test(name) && !name.includes(OPAQUE) && /^(?:\S{1,60}(?: |$)){1,6}$/.test(name);

/** In "Garbage collector (GC)", an abbreviation is an alias. Other words in brackets are a remark. */
export function namesIn(node: Element): string[] {
  const written = oneLine(wordsIn(node)).replace(/^\d+(?:\.\d*)+ | ?[:.]$/g, '');
  const [, name = written, aside = ''] = /^(.+) \(([^()]+)\)$/.exec(written) ?? [];
  const aliases = String(node.properties.dataLt ?? '').split('|');
  if (/^\p{Lu}[\p{Lu}\d]+s?$/u.test(aside)) aliases.push(aside);
  return isName(name) ? [name, ...aliases.map(oneLine).filter(isName)] : [];
}

export const isGlossaryTitle = (title: string): boolean =>
  /^(?:(?!an? )\S+ ){0,2}(?:glossary|glossar|glossaire|gloss?[aá]rio|terminology|terms and definitions)(?: of .+)?$/i.test(
    title,
  );

const EMPHASIS = /^(?:em|strong|i|b)$/;
/** Stands for an emphasised phrase in the outline of a sentence. */
const NAME = '\uFFF9';
const OPENING = new RegExp(
  `^(An? |The )?${NAME}(,? \\(?(?:or|also (?:called|known as|referred to as)) (?:an? |the )?${NAME}[,)]?)?(?: \\([^()]*\\)|, [^,.]*,)? (\\p{Ll}+)\\b(.*)`,
  'u',
);

/** Tells "A *foo* holds" from "The *first* operand is" and "*Never* call", in which the emphasis is only stress. */
function isPredicate(word: string, rest: string, isPlural: boolean): boolean {
  if (/^(?:is|are|means?|refers?|denotes?)$/.test(word)) return true;
  if (word === 'of') return /^(?: [^\s,.]+){1,4} (?:is|are)\b/.test(rest);
  if (/^ (?:is|are|must|may|can)\b/.test(rest)) return false;
  if (/^(?:must|may|can|cannot|shall|should|will|do|does|as|in|on|with|and|or|that|which)$/.test(word)) return false;
  return isPlural !== /[^su]s$/.test(word);
}

/** What a paragraph defines if it opens like "A *place expression* is". */
export function openingNames(children: ElementContent[]): { names: string[]; anyCase: boolean } | undefined {
  const emphasised: Element[] = [];
  const outline = children.map((child) => {
    if (child.type !== 'element' || !EMPHASIS.test(child.tagName)) return wordsIn(child);
    emphasised.push(child);
    return NAME;
  });
  const [, article, alias, word, rest = ''] = OPENING.exec(oneLine(outline.join(''))) ?? [];
  const [first, second] = emphasised;
  if (!word || !first || /[:.!?]$/.test(textIn(first))) return undefined;
  // A link says that the definition is elsewhere, and a `<dfn>` speaks for itself.
  if (first.children.some((child) => child.type === 'element' && (isLink(child) || child.tagName === 'dfn')))
    return undefined;
  const names = namesIn(first);
  const isPlural = !article?.startsWith('A') && /[^su]s$/.test(names[0] ?? '');
  if (names.length === 0 || !isPredicate(word, rest, isPlural)) return undefined;
  if (!article && !isPlural && !/^(?:is|are|means|refers|denotes)$/.test(word)) return undefined;
  return { names: [...names, ...(alias && second ? namesIn(second) : [])], anyCase: !article };
}
