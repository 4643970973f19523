/** Markup that is safe to insert as it is. */
export class Html {
  readonly markup: string;
  constructor(markup: string) {
    this.markup = markup;
  }
}

export type HtmlValue = Html | string | number | false | null | undefined | readonly HtmlValue[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const entityOf = (character: string): string => ENTITIES[character] ?? character;

export const escapeHtml = (text: string): string => (/[&<>"]/.test(text) ? text.replace(/[&<>"]/g, entityOf) : text);

/** Enough for text between tags, but not for an attribute. */
export const escapeText = (text: string): string => (/[&<>]/.test(text) ? text.replace(/[&<>]/g, entityOf) : text);

export function toMarkup(value: HtmlValue): string {
  if (typeof value === 'string') return escapeHtml(value);
  if (typeof value === 'number') return String(value);
  if (!value) return '';
  return value instanceof Html ? value.markup : value.map(toMarkup).join('');
}

/** A template in which every value is text, unless it is `Html` already. Attributes take double quotes. */
export function html(strings: TemplateStringsArray, ...values: HtmlValue[]): Html {
  let markup = strings[0] ?? '';
  for (let index = 0; index < values.length; index++) markup += toMarkup(values[index]) + strings[index + 1];
  return new Html(markup);
}

export function joined(items: readonly HtmlValue[], separator: HtmlValue): HtmlValue[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}

/** JSON that can stand inside a `<script>` element. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}
