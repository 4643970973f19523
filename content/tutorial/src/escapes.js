// Browser half of EscapeExplorer.astro: shows the input and rewrites the rows as the reader types.
import { decode, explain, KINDS, literal } from './decode.js';

const root = document.querySelector('[data-escapes]');
const input = root.querySelector('textarea');
const summary = root.querySelector('[data-summary]');

function update() {
  const accepted = [];
  for (const row of root.querySelectorAll('[data-kind]')) {
    const { kind } = row.dataset;
    const result = decode(kind, input.value);
    const cell = row.querySelector('[data-outcome]');
    row.querySelector('[data-literal]').textContent = literal(kind, input.value);
    cell.textContent = explain(kind, result);
    cell.dataset.outcome = result.ok ? 'accepted' : 'rejected';
    if (result.ok) accepted.push(KINDS[kind].name);
  }
  const text = accepted.length > 0 ? `Accepted as: ${accepted.join(', ')}.` : 'No kind of literal accepts this.';
  // A live region is read out whenever it is written to, so leave it alone while the verdict stands.
  if (summary.textContent !== text) summary.textContent = text;
}

input.addEventListener('input', update);
update();
root.querySelector('[data-controls]').hidden = false;
