/** Edit puts the whole program into a text area, so what the reader sees there is exactly what is sent. */
import type { PlaygroundStrings } from '../../../shared/strings-playground.ts';
import { button, make } from '../dom.ts';

interface Listeners {
  change(program: string): void;
  reset(): void;
  run(): void;
}

export function editor(code: Element, program: string, strings: PlaygroundStrings, on: Listeners): HTMLButtonElement {
  const original = [...code.childNodes];
  const field = make('textarea', {
    class: 'example-editor',
    'aria-label': strings['example-editor'],
    wrap: 'off',
    spellcheck: 'false',
    autocapitalize: 'off',
    autocomplete: 'off',
    autocorrect: 'off',
  });
  function update(): void {
    field.rows = field.value.split('\n').length;
    // Copy and the printer read the block itself.
    code.replaceChildren(`${field.value}\n`);
    on.change(`${field.value}\n`);
  }
  field.addEventListener('input', update);
  field.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    on.run();
  });

  function open(): void {
    field.value = program.replace(/\n$/, '');
    code.parentElement?.after(field);
    update();
    field.setSelectionRange(0, 0);
    field.focus();
  }
  function close(): void {
    field.remove();
    code.replaceChildren(...original);
    on.change(program);
    on.reset();
  }
  function toggle(self: HTMLElement): void {
    if (field.isConnected) close();
    else open();
    self.textContent = strings[field.isConnected ? 'example-reset' : 'example-edit'];
  }
  return button({ class: 'edit-example' }, toggle, strings['example-edit']);
}
