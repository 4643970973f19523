/** The Run button, and the output beneath the block. */

import { type Fields, PATIENCE_SECONDS, type Service } from '../../../shared/playground.ts';
import { fill } from '../../../shared/text.ts';
import { button, make } from '../dom.ts';
import { type Answer, send } from './request.ts';

export interface Runner {
  control: HTMLButtonElement;
  /** Forgets the output, and any that is on its way. */
  clear(): void;
}

export function runner(block: Element, service: Service, fields: () => Fields, link?: HTMLAnchorElement): Runner {
  const { strings } = service;
  const host = URL.parse(service.url)?.host ?? service.url;
  const say = (text: string, status?: number): string =>
    fill(text, { seconds: PATIENCE_SECONDS, status: String(status), host });
  // A live region is announced only if it was there before its content.
  const region = make('div', { class: 'run-output', role: 'status' });
  block.append(region);

  function view(answer: Answer): HTMLElement {
    if ('failure' in answer) {
      const way = link && !link.hidden && make('a', { href: link.href, rel: link.rel }, strings['run-elsewhere']);
      return make('p', { class: 'run-failed' }, say(strings[answer.failure], answer.status), ' ', way);
    }
    if (answer.output.trim() === '') return make('p', {}, strings['run-no-output']);
    const attributes = { tabindex: '0', role: 'group', 'aria-label': strings['run-output'] };
    return make('pre', attributes, make('samp', {}, answer.output));
  }

  let pending: { request: string; control: AbortController } | undefined;
  function clear(): void {
    pending?.control.abort();
    pending = undefined;
    region.replaceChildren();
  }
  async function run(): Promise<void> {
    const own = { request: JSON.stringify(fields()), control: new AbortController() };
    if (pending?.request === own.request) return;
    clear();
    pending = own;
    region.append(make('p', {}, strings['run-waiting']));
    const answer = await send(service, fields(), own.control);
    if (pending !== own) return;
    pending = undefined;
    region.replaceChildren(view(answer));
  }
  return { control: button({ class: 'run', title: say(strings['run-hint']) }, run, strings.run), clear };
}
