/** Whether a CSS colour is too dark to be read on a dark page. */

const DARK_NAMES = new Set(
  `black blue blueviolet brown crimson darkblue darkgreen darkmagenta darkolivegreen darkorchid darkred darkslateblue
  darkslategray darkslategrey darkviolet dimgray dimgrey firebrick green indigo maroon mediumblue mediumvioletred
  midnightblue navy purple rebeccapurple royalblue saddlebrown sienna slateblue teal`.split(/\s+/),
);
/** Below this, the contrast with the dark theme's page is under 4 to 1. */
const LEAST_LUMINANCE = 0.18;

/** Red, green and blue, from 0 to 1. */
function channelsOf(colour: string): number[] | undefined {
  if (colour.startsWith('#')) {
    const digits = colour.length < 7 ? colour.replace(/\w/g, '$&$&') : colour;
    return digits.match(/\w\w/g)?.map((pair) => Number.parseInt(pair, 16) / 255);
  }
  if (!colour.startsWith('rgb')) return undefined;
  return colour.match(/[\d.]+%?/g)?.map((part) => Number.parseFloat(part) / (part.endsWith('%') ? 100 : 255));
}

/** `colour` is in lower case. Any other notation counts as dark: a light ground is what its author saw. */
export function isDark(colour: string): boolean {
  if (/^[a-z]+$/.test(colour)) return DARK_NAMES.has(colour);
  const [red = 0, green = 0, blue = 0] = (channelsOf(colour) ?? []).map((channel) => channel ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < LEAST_LUMINANCE;
}
