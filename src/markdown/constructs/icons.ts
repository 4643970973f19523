/** `<i class="fa fa-bug"></i>` becomes that Font Awesome icon, as inline SVG. */
import type { IconDefinition } from '@fortawesome/free-solid-svg-icons';
import type { Element, Root } from 'hast';
import { eachElement, element, isBlank } from '../../shared/tree.ts';
import { warning } from '../../system/diagnostics/diagnostic.ts';
import { require } from '../../system/installation.ts';
import type { State } from '../state.ts';

const SETS = ['regular', 'solid', 'brands'];
const STYLE = /^fa(?:[rsbl]?|-(?:regular|solid|brands|light|thin|duotone|sharp|classic))$/;
const MODIFIER =
  /^fa-(?:fw|li|2?xs|sm|lg|2?xl|\d+x|border|inverse|spin(?:-\w+)?|pulse|beat(?:-fade)?|fade|bounce|shake|flip(?:-\w+)?|rotate-(?:\d+|by)|pull-\w+|stack(?:-\dx)?|width-auto)$/;
/** The icons' licence asks for this wherever they are shown. */
const CREDIT = 'Font Awesome Free, CC BY 4.0, https://fontawesome.com/license/free';

/** The set that the classes name comes first. Plain `fa` once covered all three, and `-o` marked an outline. */
function findIcon(name: string, classes: string[]): IconDefinition['icon'] | undefined {
  const named = SETS.filter((set) => classes.includes(`fa-${set}`) || classes.includes(`fa${set[0]}`));
  const key = name.replace(/-o(?=-|$)/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  for (const set of [...named, ...SETS]) {
    const icons = require(`@fortawesome/free-${set}-svg-icons`) as Record<string, IconDefinition | undefined>;
    const icon = icons[key]?.icon;
    if (icon) return icon;
  }
  return undefined;
}

function inline(node: Element, classes: string[], state: State): void {
  const name = classes.findLast((each) => each.startsWith('fa-') && !STYLE.test(each) && !MODIFIER.test(each));
  if (!name) return;
  const icon = findIcon(name, classes);
  if (!icon) {
    const hint = 'the free icons are listed at https://fontawesome.com/search?ic=free';
    state.report(warning('unknown-icon', state.spanOf(node), `Font Awesome has no free icon \`${name}\``, hint));
    return;
  }
  const [width, height, , , outline] = icon;
  const size = { viewBox: `0 0 ${width} ${height}`, width: `${(width / height).toFixed(3)}em`, height: '1em' };
  const drawing = { ...size, fill: 'currentColor', overflow: 'visible', ariaHidden: 'true', dataCredit: CREDIT };
  node.tagName = 'span';
  node.properties.className = ['fa-svg', ...classes.filter((each) => each !== name && !STYLE.test(each))];
  if (node.properties.ariaLabel || node.properties.title) node.properties.role ??= 'img';
  node.children = [element('svg', drawing, [element('path', { d: [outline].flat().join(' ') })])];
}

export function inlineIcons(tree: Root, state: State): void {
  eachElement(tree, (node) => {
    const { className } = node.properties;
    if (node.tagName === 'i' && Array.isArray(className) && node.children.every(isBlank))
      inline(node, className.map(String), state);
  });
}
