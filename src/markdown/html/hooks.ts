/** The names by which the theme knows its own elements. An untrusted author cannot use them. */

const names = (list: string): string[] => list.trim().split(/\s+/);

export const HOOKS = {
  /** Those that scripts act on, then those that make the theme's furniture. `nav.outline` is a hook only on `<nav>`. */
  classes: names(`
    badges brand code-tools compiler-output diagrams display-menu edition-mark footnote-ref g-defined hidden-line
    margin mark.found masthead nav.contents nav.outline outcome production railroad rfc-cite rfc-table rule rule-label
    rule-more rule-tree search-button signposts tabs term-link toast used-by

    dev-diagnostics footnote-back former-id page-footer popup rfc-bar rfc-notice rfc-state rule-menu rule-notes
    search-dialog pdf-broken pdf-contents pdf-folio pdf-title`),
  attributes: names(`
    data-applies data-choices data-commands data-edition data-follows-theme data-forward data-from data-mermaid
    data-near-ids data-part-of data-result data-results data-rfc-filters data-rule-filter data-rules
    data-search-page data-status`),
  /** Mermaid puts `d` or `i` before a diagram's id for its scratch elements. */
  ids: /^(?:rp:|[di]?rp-diagram-)/,
  /** An element becomes the global of its id or name, and these are read before they are set. */
  globals: ['rulepressData'],
  /** An author's radio button of such a name would join the group in the display menu. */
  radios: names('edition labels theme'),
  /** A picture hides the member of `document` that it is named after. */
  document: names(`
    activeElement addEventListener body createElement createTreeWalker currentScript documentElement execCommand
    fonts getElementById head hidden images importNode querySelector querySelectorAll readyState`),
};

const POINTS_AT_IDS = /^(?:id|name|for|form|list|headers|anchor|popovertarget|commandfor|interestfor|aria-.+)$/;

export const isHookClass = (element: string, name: string): boolean =>
  HOOKS.classes.includes(`${element}.${name}`) || (!name.includes('.') && HOOKS.classes.includes(name));

/** `attribute` is the name as it is written into the page, in lower case. */
export function isHookAttribute(element: string, attribute: string, value: string): boolean {
  if (HOOKS.attributes.includes(attribute)) return true;
  if (POINTS_AT_IDS.test(attribute) && value.split(/[\s,]+/).some((id) => HOOKS.ids.test(id))) return true;
  if ((attribute === 'id' || attribute === 'name') && HOOKS.globals.includes(value)) return true;
  if (attribute !== 'name') return false;
  return element === 'img' ? HOOKS.document.includes(value) : element === 'input' && HOOKS.radios.includes(value);
}
