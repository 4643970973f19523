import { app } from './app.ts';
import { copy } from './clipboard.ts';
import { all, button } from './dom.ts';

export function enhanceCode(): void {
  for (const tools of all('.code > .code-tools')) {
    const code = tools.parentElement?.querySelector<HTMLElement>('pre > code');
    if (!code) continue;
    const hidden = all('.hidden-line', code);
    const toggle = (self: HTMLElement): void => {
      const show = self.ariaPressed !== 'true';
      self.ariaPressed = String(show);
      for (const line of hidden) line.hidden = !show;
    };
    if (hidden.length > 0) tools.prepend(button({ 'aria-pressed': 'false' }, toggle, app.strings['show-hidden']));
    const shown = (): string =>
      [...code.childNodes]
        .map((node) => (node instanceof Element && node.matches('[hidden], del') ? '' : node.textContent))
        .join('');
    tools.append(button({}, () => copy(code.dataset.commands ?? shown().replace(/\n$/, '')), app.strings.copy));
  }
}
