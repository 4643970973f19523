import { fill } from '../../shared/text.ts';
import { app, loadScript } from './app.ts';
import { copy } from './clipboard.ts';
import { all, closest, isPlainClick, make } from './dom.ts';

const PREVIEWED =
  'main a[href]:is([href*="#r-"], [href*="#grammar-"], .term-link):not(.rule-label, .g-defined, [data-result], .railroad a)';

/** A rule in a list item may go on after that item, where `:target` does not reach. */
function markRestOfRule(): void {
  const id = document.querySelector(':target')?.closest('.rule')?.id;
  for (const part of all('[data-part-of]')) part.classList.toggle('targeted', part.dataset.partOf === id);
}

function offerPreviews(): void {
  let touched: HTMLAnchorElement | null = null;
  const linkOf = (event: Event): HTMLAnchorElement | null => {
    const link = closest<HTMLAnchorElement>(event, PREVIEWED);
    const canFetch =
      link?.origin === location.origin && (location.protocol !== 'file:' || link.pathname === location.pathname);
    return canFetch ? link : null;
  };
  const preview = (link: HTMLAnchorElement | null, how: 'hover' | 'focus' | 'touch'): void => {
    const giveUp = (): void => void (how === 'touch' && link && location.assign(link.href));
    if (link) loadScript('rules').then(() => app.preview?.(link, how), giveUp);
  };
  addEventListener('pointerover', (event) => event.pointerType !== 'touch' && preview(linkOf(event), 'hover'));
  addEventListener('focusin', (event) => linkOf(event)?.matches(':focus-visible') && preview(linkOf(event), 'focus'));
  addEventListener('pointerdown', (event) => {
    // The first tap shows the preview, and a second one follows the link.
    const link = event.pointerType === 'touch' ? linkOf(event) : null;
    touched = link?.hasAttribute('aria-describedby') ? null : link;
  });
  addEventListener('click', (event) => {
    if (!touched || touched !== linkOf(event)) return;
    event.preventDefault();
    preview(touched, 'touch');
    touched = null;
  });
}

export function enhanceRules(): void {
  if (document.querySelector('script[data-rules]')) {
    for (const label of all('main .rule-label')) {
      const name = fill(app.strings['rule-menu'], { id: label.textContent });
      label.after(
        make('button', { type: 'button', class: 'rule-more', 'aria-label': name, 'aria-haspopup': 'dialog' }),
      );
    }
  }
  addEventListener('click', (event) => {
    const label = closest<HTMLAnchorElement>(event, 'a.rule-label');
    if (label && isPlainClick(event)) copy(label.href.replace(/\?[^#]*/, ''), app.strings['link-copied']);
    const opener = closest(event, '.rule-more');
    if (opener) loadScript('rules').then(() => app.openRuleMenu?.(opener));
  });
  markRestOfRule();
  for (const type of ['load', 'hashchange']) addEventListener(type, markRestOfRule);
  offerPreviews();
}
