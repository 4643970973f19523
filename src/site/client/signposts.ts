import { decode } from '../../shared/urls.ts';
import { all } from './dom.ts';

/** Goes where a reader without scripts would have to click: on from a former anchor, or from a page that has moved. */
export function followSignposts(): void {
  const signpost = (): HTMLElement | undefined =>
    all('.signposts [data-from]').find(
      (item) => !item.closest('main') && item.dataset.from === decode(location.hash.slice(1)),
    );
  const follow = (item: HTMLElement | undefined): void => {
    const href = item?.querySelector('a')?.href;
    if (href && href !== location.href) location.replace(href);
  };
  const onward = document.querySelector<HTMLAnchorElement>('body > p > [data-forward], [data-choices] [data-forward]');
  const isNote = document.getElementById(decode(location.hash.slice(1)))?.matches('.signposts > li');
  if (signpost() || isNote || !onward) follow(signpost());
  else location.replace(onward.hash ? onward.href : onward.href + location.hash);
  addEventListener('hashchange', () => signpost()?.id && follow(signpost()));
}
