import { app } from './app.ts';
import { make } from './dom.ts';

/** The way that also works on a page served without HTTPS. */
function copyBySelection(text: string): boolean {
  const focused = document.activeElement as HTMLElement | null;
  const field = make('textarea', { class: 'unseen' }, text);
  document.body.append(field);
  field.select();
  const copied = document.execCommand('copy');
  field.remove();
  focused?.focus({ preventScroll: true });
  return copied;
}

export function announce(message: string): void {
  const toast = document.querySelector('body > .toast');
  const note = make('span', {}, message);
  toast?.replaceChildren(note);
  setTimeout(() => note.remove(), 2000);
}

export async function copy(text: string, confirmation = app.strings.copied): Promise<void> {
  const copied = await (navigator.clipboard?.writeText(text) ?? Promise.reject()).then(
    () => true,
    () => copyBySelection(text),
  );
  announce(copied ? confirmation : app.strings['copy-failed']);
}
