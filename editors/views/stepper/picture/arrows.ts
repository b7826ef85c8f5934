import { shape } from '../../dom.ts';
import type { Boxes } from './boxes.ts';
import type { Column, Drawn, Reference } from './sheet.ts';

const head = { length: 6, spread: 3.5 };

/** The boxes start at `x`, and have `margin` free on their right. One that is folded gets none. */
export function drawArrows(
  stack: Drawn,
  boxes: Boxes,
  left: Column,
  x: number,
  margin: number,
): SVGElement[] {
  return [...stack.references, ...boxes.references].flatMap((reference) => {
    const y = boxes.targets.get(reference.environment);
    if (y === undefined) {
      return [];
    }
    return reference.from.x > x
      ? drawArrowRound(reference, margin, y)
      : drawArrowAcross(reference, left, x, y);
  });
}

/** From the stack to the left side of a box. */
function drawArrowAcross(
  { kind, from }: Reference,
  stack: Column,
  x: number,
  y: number,
): SVGElement {
  const start = stack.x + stack.width;
  const middle = (start + x - head.length) / 2;
  const curve = `H${start}C${middle} ${from.y} ${middle} ${y} ${x - head.length} ${y}`;
  return arrow(kind, `M${from.x} ${from.y}${curve}`, `M${x} ${y}l${-head.length} ${-head.spread}`);
}

/** From the right side of one box round to that of another. A long one swings wider. */
function drawArrowRound({ kind, from }: Reference, margin: number, target: number): SVGElement {
  // It arrives under the place where that box's own arrow leaves.
  const y = target + head.spread + 1;
  const swing = Math.min(margin * (kind === 'extends' ? 0.9 : 1.2), 14 + Math.abs(y - from.y) / 4);
  const bend = from.x + swing;
  const line = `M${from.x} ${from.y - 2}C${bend} ${from.y - 2} ${bend} ${y} ${from.x + head.length} ${y}`;
  return arrow(kind, line, `M${from.x} ${y}l${head.length} ${-head.spread}`);
}

function arrow(kind: Reference['kind'], line: string, tip: string): SVGElement {
  return shape(
    'g',
    { class: `arrow to-${kind}` },
    shape('path', { d: line }),
    shape('path', { class: 'head', d: `${tip}v${2 * head.spread}z` }),
  );
}
