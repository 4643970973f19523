/** On pages with an example that can be run or edited. Nothing is sent until the reader asks. */
import { fieldsOfProgram, type LiveExample, LONGEST_LINK, type Service } from '../../../shared/playground.ts';
import { all } from '../dom.ts';
import { editor } from '../examples/editor.ts';
import { runner } from '../examples/runner.ts';

function enhance(holder: HTMLElement, example: LiveExample, service: Service): void {
  const block = holder.closest('.code');
  const code = block?.querySelector('pre > code');
  if (!block || !code) return;
  const link = holder instanceof HTMLAnchorElement ? holder : undefined;
  const fields = example.fields ?? Object.fromEntries(new URLSearchParams(link?.search));
  const running = example.runs ? runner(block, service, () => fields, link) : undefined;
  if (running) holder.before(running.control);
  if (!example.editable) return;
  const edit = editor(code, fields[service.programField] ?? '', service.strings, {
    change(program) {
      Object.assign(fields, fieldsOfProgram(service, program));
      if (!link) return;
      link.search = String(new URLSearchParams(fields));
      link.hidden = link.href.length > LONGEST_LINK;
    },
    reset: () => running?.clear(),
    run: () => running?.control.click(),
  });
  (running?.control ?? holder).before(edit);
}

const examples = all('.code-tools > [data-example]').map((holder): [HTMLElement, LiveExample] => [
  holder,
  JSON.parse(holder.dataset.example ?? ''),
]);
const services = new Map(examples.flatMap(([, { language, service }]) => (service ? [[language, service]] : [])));
for (const [holder, example] of examples) {
  const service = services.get(example.language);
  if (service) enhance(holder, example, service);
}
