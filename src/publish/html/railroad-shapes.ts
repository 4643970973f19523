/** The geometry of railroad diagrams. A shape is entered at its left and left at its right, on one line. */
import { type Html, html } from '../../shared/html.ts';

export interface Canvas {
  /** Path commands for all the track. */
  track: string[];
  marks: Html[];
}

export interface Shape {
  width: number;
  /** Extent above and below the line. */
  up: number;
  down: number;
  draw(x: number, y: number, canvas: Canvas): void;
}

const R = 8;
const GAP = 10;
const ROW_GAP = 8;
const HALF = 11;

/** Labels are set in a monospace font, so their width is known without measuring. */
function textWidth(text: string, unit: number): number {
  const cells = [...text].reduce((sum, character) => sum + (character > '\u2E7F' ? 2 : 1), 0);
  return Math.ceil((cells * unit) / 2) * 2;
}

const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const turn = (dx: number, dy: number, clockwise: boolean): string =>
  `a${R} ${R} 0 0 ${Number(clockwise)} ${dx * R} ${dy * R}`;

/** Draws `shape` at the left of a stretch of track that is `width` long. */
function drawPadded(shape: Shape, x: number, y: number, width: number, canvas: Canvas): void {
  shape.draw(x, y, canvas);
  if (width > shape.width) canvas.track.push(`M${x + shape.width} ${y}h${width - shape.width}`);
}

export const EMPTY: Shape = { width: 0, up: 0, down: 0, draw() {} };

export function box(text: string, kind: 'terminal' | 'name' | 'prose', href?: string): Shape {
  const width = textWidth(text, 7.3) + 18;
  return {
    width,
    up: HALF,
    down: HALF,
    draw(x, y, { marks }) {
      const radius = kind === 'terminal' ? HALF : 2;
      const parts = html`<rect x="${x}" y="${y - HALF}" width="${width}" height="${HALF * 2}" rx="${radius}"/><text x="${x + width / 2}" y="${y + 4}">${text}</text>`;
      marks.push(
        href ? html`<a class="rr-${kind}" href="${href}">${parts}</a>` : html`<g class="rr-${kind}">${parts}</g>`,
      );
    },
  };
}

export function caption(text: string): Shape {
  const width = textWidth(text, 6.7) + 8;
  return {
    width,
    up: 16,
    down: 0,
    draw(x, y, { marks, track }) {
      track.push(`M${x} ${y}h${width}`);
      marks.push(html`<text class="rr-caption" x="${x + width / 2}" y="${y - 5}">${text}</text>`);
    },
  };
}

export function row(items: Shape[]): Shape {
  return {
    width: items.reduce((sum, { width }) => sum + width + GAP, -GAP),
    up: largest(items.map(({ up }) => up)),
    down: largest(items.map(({ down }) => down)),
    draw(left, y, canvas) {
      let x = left;
      items.forEach((item, index) => {
        drawPadded(item, x, y, item.width + (index < items.length - 1 ? GAP : 0), canvas);
        x += item.width + GAP;
      });
    },
  };
}

/** The first option lies on the line and the others hang below it. */
export function choice(options: Shape[]): Shape {
  const inner = largest(options.map(({ width }) => width));
  const drops = [0];
  options.forEach((option, index) => {
    const above = options[index - 1];
    if (above) drops.push(Math.max(2 * R, (drops.at(-1) ?? 0) + above.down + ROW_GAP + option.up));
  });
  return {
    width: inner + 4 * R,
    up: options[0]?.up ?? 0,
    down: (drops.at(-1) ?? 0) + (options.at(-1)?.down ?? 0),
    draw(x, y, canvas) {
      canvas.track.push(`M${x} ${y}h${2 * R}m${inner} 0h${2 * R}`);
      options.forEach((option, index) => {
        const drop = drops[index] ?? 0;
        drawPadded(option, x + 2 * R, y + drop, inner, canvas);
        if (index === 0) return;
        const down = `M${x} ${y}${turn(1, 1, true)}v${drop - 2 * R}${turn(1, 1, false)}`;
        canvas.track.push(`${down}m${inner} 0${turn(1, -1, false)}v${2 * R - drop}${turn(1, -1, true)}`);
      });
    },
  };
}

/** A bypass arches over the body. */
export function optional(body: Shape): Shape {
  const rise = Math.max(2 * R, body.up + ROW_GAP);
  return {
    width: body.width + 4 * R,
    up: rise,
    down: body.down,
    draw(x, y, canvas) {
      body.draw(x + 2 * R, y, canvas);
      const up = `${turn(1, -1, false)}v${2 * R - rise}${turn(1, -1, true)}`;
      const down = `${turn(1, 1, true)}v${rise - 2 * R}${turn(1, 1, false)}`;
      canvas.track.push(`M${x} ${y}h${2 * R}m${body.width} 0h${2 * R}M${x} ${y}${up}h${body.width}${down}`);
    },
  };
}

/** A return track runs under the body, past the label. */
export function loop(body: Shape, label?: string): Shape {
  const back = label ? caption(label) : EMPTY;
  const inner = Math.max(body.width, back.width);
  const drop = Math.max(2 * R, body.down + ROW_GAP + back.up);
  return {
    width: inner + 2 * R,
    up: body.up,
    down: drop + 3,
    draw(x, y, canvas) {
      drawPadded(body, x + R, y, inner + R, canvas);
      drawPadded(back, x + R, y + drop, inner, canvas);
      const down = `${turn(1, 1, true)}v${drop - 2 * R}${turn(-1, 1, true)}`;
      const up = `${turn(-1, -1, true)}v${2 * R - drop}${turn(1, -1, true)}`;
      canvas.track.push(
        `M${x} ${y}h${R}m${inner} 0${down}m${-inner} 0${up}M${x + R + inner / 2 + 2} ${y + drop - 3}l-4 3l4 3`,
      );
    },
  };
}

/** A dashed frame with a heading, for what track cannot say. */
export function framed(body: Shape, heading: string): Shape {
  const width = Math.max(body.width, textWidth(heading, 6.7)) + 2 * R;
  const [up, down] = [body.up + 22, body.down + 6];
  return {
    width,
    up,
    down,
    draw(x, y, canvas) {
      canvas.marks.push(
        html`<rect class="rr-frame" x="${x}" y="${y - up}" width="${width}" height="${up + down}" rx="4"/><text class="rr-caption" x="${x + width / 2}" y="${y - up + 14}">${heading}</text>`,
      );
      canvas.track.push(`M${x} ${y}h${R}`);
      drawPadded(body, x + R, y, width - R, canvas);
    },
  };
}

/** Rows in reading order. The track returns to the left between them, and climbs back to the line after the last. */
export function stack(rows: Shape[]): Shape {
  const inner = largest(rows.map(({ width }) => width));
  const below = ({ down }: Shape): number => Math.max(2 * R, down + ROW_GAP);
  const above = ({ up }: Shape): number => Math.max(2 * R, up + ROW_GAP);
  const depth = rows.slice(1).reduce((sum, each, index) => sum + below(rows[index] as Shape) + above(each), 0);
  return {
    width: inner + 5 * R,
    up: rows[0]?.up ?? 0,
    down: depth + (rows.at(-1)?.down ?? 0),
    draw(x, top, canvas) {
      let y = top;
      canvas.track.push(`M${x} ${y}h${2 * R}`);
      rows.forEach((each, index) => {
        const next = rows[index + 1];
        drawPadded(each, x + 2 * R, y, next ? each.width : inner + R, canvas);
        if (!next) return;
        const down = `${turn(1, 1, true)}v${below(each) - 2 * R}${turn(-1, 1, true)}`;
        const onward = `${turn(-1, 1, false)}v${above(next) - 2 * R}${turn(1, 1, false)}`;
        canvas.track.push(`M${x + 2 * R + each.width} ${y}${down}h${-each.width}${onward}`);
        y += below(each) + above(next);
      });
      canvas.track.push(`M${x + inner + 3 * R} ${y}${turn(1, -1, false)}v${2 * R - depth}${turn(1, -1, true)}`);
    },
  };
}

/** A sequence, on as many rows as it needs to stay within `room`. */
export function wrapped(items: Shape[], room: number): Shape {
  const whole = row(items);
  if (whole.width <= room) return whole;
  const rows: Shape[][] = [];
  let used = Number.POSITIVE_INFINITY;
  for (const item of items) {
    if (used + item.width > room - 5 * R) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)?.push(item);
    used += item.width + GAP;
  }
  return rows.length > 1 ? stack(rows.map(row)) : whole;
}
