/** Which elements and attributes exist, and which of them can run or load something. */
import { html, svg } from 'property-information';

const names = (list: string): string[] => list.trim().split(/\s+/);

const HTML = names(`
  a abbr acronym address area article aside audio b bdi bdo big blockquote br button caption center cite code col
  colgroup data dd del details dfn div dl dt em fieldset figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup
  hr i img input ins kbd label legend li map mark menu meter nav ol optgroup option output p picture pre progress q rp
  rt ruby s samp section select small source span strike strong style sub summary sup table tbody td textarea tfoot th
  thead time tr track tt u ul var video wbr`);

const SVG = names(`
  svg circle clipPath defs desc ellipse feBlend feColorMatrix feComposite feDropShadow feFlood feGaussianBlur feMerge
  feMergeNode feOffset filter g image line linearGradient marker mask path pattern polygon polyline radialGradient rect
  stop switch symbol text textPath title tspan use`);

const MATHML = names(`
  math annotation merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts mroot mrow ms mspace msqrt
  mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics`);

export const INERT_ELEMENTS: string[] = [...HTML, ...SVG, ...MATHML];

/** These run code, load other documents or redirect the page. */
export const ACTIVE_ELEMENTS: string[] = names(`
  script iframe frame frameset object embed applet portal link meta base noscript template animate animateMotion
  animateTransform set foreignObject`);

/** Without trust, their content is kept and their tags are not. */
const WRAPPERS = names('html head body main form dialog canvas');

const KNOWN = new Set([...INERT_ELEMENTS, ...ACTIVE_ELEMENTS, ...WRAPPERS].map((name) => name.toLowerCase()));
const HTML_SET = new Set(HTML);

export const isKnownElement = (name: string): boolean => KNOWN.has(name.toLowerCase());
export const isHtmlElement = (name: string): boolean => HTML_SET.has(name);

const ACTIVE_PROPERTIES =
  /^(?:on[A-Z]|(?:srcDoc|form\w*|action|ping|background|autoFocus|nonce|is|httpEquiv|xmlBase)$)/;

export const INERT_PROPERTIES: string[] = [
  ...new Set([...Object.keys(html.property), ...Object.keys(svg.property), 'displaystyle', 'mathvariant', 'stretchy']),
].filter((name) => !ACTIVE_PROPERTIES.test(name));

export const TRUST_HINT = 'if the source is yours, build with `--trusted` or set `trusted = true` in rulepress.toml';
