/** On pages with pictures: a click, Enter or Space shows one as large as the window allows. */
import { app } from '../app.ts';
import { all, button, make } from '../dom.ts';

function enlarge(picture: HTMLImageElement): void {
  const large = make('img', { src: picture.currentSrc || picture.src, alt: picture.alt });
  const close = button({ 'aria-label': app.strings.close }, () => dialog.close(), large);
  const dialog = make('dialog', { 'aria-label': picture.alt || app.strings.enlarge }, close);
  // Set from here, so that a page without pictures loads none of it.
  dialog.style.cssText = 'width:100%;height:100%;max-width:none;max-height:none;padding:0;border:0;background:#000d';
  close.style.cssText =
    'display:grid;place-items:center;width:100%;height:100%;border:0;background:none;cursor:zoom-out';
  const ratio = picture.naturalWidth / picture.naturalHeight || picture.width / picture.height || 1;
  const ground = picture.closest('[data-follows-theme]') ? 'var(--paper)' : '#fff';
  large.style.cssText = `width:min(96vw,${94 * ratio}vh);background:${ground}`;
  dialog.addEventListener('close', () => {
    dialog.remove();
    picture.focus({ preventScroll: true });
  });
  document.body.append(dialog);
  dialog.showModal();
}

for (const picture of all<HTMLImageElement>('main img')) {
  // These do something else when they are pressed.
  if (picture.closest('a[href], button, summary, label, [usemap]')) continue;
  picture.tabIndex = 0;
  picture.role = 'button';
  picture.ariaLabel = picture.alt ? `${app.strings.enlarge}: ${picture.alt}` : app.strings.enlarge;
  picture.style.cursor = 'zoom-in';
  picture.addEventListener('click', () => enlarge(picture));
  picture.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    if (event.key === 'Enter') enlarge(picture);
  });
  // Space presses a button when it is let go, which would shut a dialog that opened on the way down.
  picture.addEventListener('keyup', ({ key }) => key === ' ' && enlarge(picture));
}
