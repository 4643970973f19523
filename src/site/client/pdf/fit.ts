/** Paper does not scroll. What is too wide takes the margin of the labels, then shrinks, and only then breaks its words. */
import { all } from '../dom.ts';

const SMALLEST_TABLE = 0.6;
/** A shorter block moves to the next page whole, and leaves no great gap. */
const SHORT_PIXELS = 220;
const LINE_PIXELS = 19;

function excessOf(element: HTMLElement): number {
  const parent = element.parentElement;
  if (!parent?.clientWidth) return 1;
  const { paddingLeft, paddingRight } = getComputedStyle(parent);
  const room = parent.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
  return element.scrollWidth > room + 1 ? element.scrollWidth / room : 1;
}

export function fitToPage(): void {
  const wide = all('main table, main math[display="block"]').filter((element) => excessOf(element) > 1);
  for (const element of wide) element.closest('.table-box')?.classList.add('pdf-wide');
  for (const [element, excess] of wide.map((each) => [each, excessOf(each)] as const)) {
    if (excess === 1) continue;
    const zoom = 0.98 / excess;
    const mustBreak = element.matches('table') && zoom < SMALLEST_TABLE;
    element.style.zoom = String(mustBreak ? SMALLEST_TABLE : zoom);
    element.classList.toggle('pdf-broken', mustBreak);
  }
  // So many columns that even single letters do not fit.
  for (const table of all('.pdf-broken')) {
    const excess = table.getBoundingClientRect().width / (table.parentElement?.clientWidth || 1);
    if (excess > 1.01) table.style.zoom = String((0.95 * SMALLEST_TABLE) / excess);
  }
}

/** A label that finds no room at the foot of a page would go to the next one, and leave its rule's first line behind. */
export function keepTogether(): void {
  const lowerThan = (pixels: number, selector: string): HTMLElement[] =>
    all(selector).filter(({ offsetHeight }) => offsetHeight < pixels);
  const blocks = lowerThan(SHORT_PIXELS, '.code, .note, .grammar, .table-box');
  const rules = lowerThan(4 * LINE_PIXELS, '.rule');
  const leadIns = lowerThan(3 * LINE_PIXELS, '.margin + p:not(:last-child), p:has(+ :is(ul, ol, .code, .table-box))');
  for (const block of [...blocks, ...rules]) block.style.breakInside = 'avoid';
  for (const leadIn of leadIns) leadIn.style.breakAfter = 'avoid';
}
