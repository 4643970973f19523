import type { Expression, Production } from '../../markdown/grammar/model.ts';
import { type Html, html } from '../../shared/html.ts';
import type { Strings } from '../../shared/strings.ts';
import { fill } from '../../shared/text.ts';
import { box, type Canvas, caption, choice, framed, loop, optional, type Shape, wrapped } from './railroad-shapes.ts';

/** The width of the text column, less the padding of a grammar block. */
const ROOM = 600;
const MARGIN = 12;
/** What a level of nesting takes from the room. */
const NESTING = 32;

interface Drawing {
  strings: Strings;
  hrefOf(name: string): string | undefined;
}

function shapeOf(expression: Expression, room: number, drawing: Drawing): Shape {
  const inner = (body: Expression, levels = 1): Shape => shapeOf(body, room - NESTING * levels, drawing);
  switch (expression.type) {
    case 'terminal':
    case 'prose':
      return box(expression.text, expression.type);
    case 'name':
      return box(expression.text, 'name', drawing.hrefOf(expression.text));
    case 'cut':
      return caption(drawing.strings['diagram-cut']);
    case 'sequence':
      return wrapped(
        expression.items.map((item) => inner(item)),
        room,
      );
    case 'set':
    case 'choice': {
      const options = expression.items.map((item) => inner(item));
      return options.length === 1 ? (options[0] as Shape) : choice(options);
    }
    case 'not':
    case 'lookahead':
      return framed(inner(expression.body), drawing.strings[`diagram-${expression.type}`]);
    case 'suffix':
      return framed(inner(expression.body), expression.text);
    case 'repeat': {
      const body = inner(expression.body, 1.5);
      const repeated = expression.many ? loop(body, expression.label) : body;
      return expression.optional ? optional(repeated) : repeated;
    }
  }
}

export function railroad({ name, expression }: Production, drawing: Drawing): Html {
  const shape = shapeOf(expression, ROOM, drawing);
  const [width, height] = [shape.width + 2 * MARGIN + 2, Math.max(shape.up, 6) + Math.max(shape.down, 6) + 4];
  const y = Math.max(shape.up, 6) + 2;
  const ends = `M1 ${y - 6}v12m0 -6h${MARGIN}m${shape.width} 0h${MARGIN}m0 -6v12`;
  const canvas: Canvas = { track: [ends], marks: [] };
  shape.draw(MARGIN + 1, y, canvas);
  const label = fill(drawing.strings['diagram-of'], { name });
  return html`<svg width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="group" aria-label="${label}"><path d="${canvas.track.join('')}"/>${canvas.marks}</svg>`;
}
