/** Draws Mermaid diagrams in the reader's theme. One that cannot be drawn stays as its source. */
import { all, make } from '../dom.ts';

declare const mermaid: {
  initialize(config: object): void;
  render(id: string, source: string): Promise<{ svg: string }>;
};

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
let drawn = 0;

async function draw(): Promise<void> {
  const { theme } = document.documentElement.dataset;
  const isDark = theme === 'dark' || (theme !== 'light' && systemIsDark.matches);
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: 'strict',
    suppressErrorRendering: true,
    theme: isDark ? 'dark' : 'neutral',
  });
  for (const box of all('.diagram[data-mermaid]')) {
    const source = box.querySelector('pre');
    const result = await mermaid.render(`rp-diagram-${drawn++}`, source?.textContent ?? '').catch(() => undefined);
    if (!source || !result) continue;
    const picture = make('div', { tabindex: '0' });
    // A diagram chooses its own classes and ids, which the theme's scripts and styles must not see.
    picture.attachShadow({ mode: 'open' }).innerHTML = result.svg;
    source.hidden = true;
    box.replaceChildren(source, picture);
  }
}

let queue = draw();
const redraw = (): void => {
  queue = queue.then(draw);
};
systemIsDark.addEventListener('change', redraw);
new MutationObserver(redraw).observe(document.documentElement, { attributeFilter: ['data-theme'] });
