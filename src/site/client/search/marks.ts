import { make } from '../dom.ts';
import { type Query, rangesIn } from './words.ts';

/** The text as nodes, with the query's words in `<mark>`. */
export function marked(text: string, query: Query): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let done = 0;
  for (const [start, end] of rangesIn(text, query)) {
    nodes.push(text.slice(done, start), make('mark', {}, text.slice(start, end)));
    done = end;
  }
  return [...nodes, text.slice(done)];
}
