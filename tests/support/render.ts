import { compile } from '../../src/markdown/compile.ts';
import { STRINGS } from '../../src/shared/strings.ts';

const OPTIONS = {
  mdx: false,

  grammar: true,
  trusted: false,
  smartPunctuation: false,
  math: false,
  definitionLists: true,
  hiddenLines: {},
  strings: STRINGS,
};

/** One compiled page. In `html`, each slot is shown as its kind or as the URL that the author wrote. */
export function page(text, options = {}) {
  const compiled = compile(text, { ...OPTIONS, ...options });
  const show = (slot) =>
    slot.kind === 'url'
      ? compiled.links[slot.link].url
      : (slot.otherwise ?? (slot.kind === 'rule' ? '' : `«${slot.kind}»`));
  const html = compiled.body.map((part) => (typeof part === 'string' ? part : show(compiled.slots[part]))).join('');
  const texts = Object.fromEntries(compiled.rules.map(({ id, passage }) => [id, compiled.passages[passage].text]));
  return {
    ...compiled,
    html: html.replace(/>\n+|\n+</g, (run) => run.trim()),
    texts,
    codes: compiled.findings.map(({ code }) => code),
  };
}
