// What the parts of a picture share while it is drawn.

import type { Point, Typesetter } from './typesetter.ts';

/** Inside a box, and between boxes. */
export const padding = 3;
export const gap = 4;

export interface Column {
  x: number;
  width: number;
}

/** An arrow, before the box that it points at has a place. */
export interface Reference {
  kind: 'current' | 'saved' | 'closure' | 'extends';
  from: Point;
  environment: number;
}

export interface Sheet {
  type: Typesetter;
  /** What does not fit in this is folded. */
  height: number;
  unfold: () => void;
}

export interface Drawn {
  parts: SVGElement[];
  references: Reference[];
  bottom: number;
}

/** A line that stands for what is folded, and unfolds it when clicked. */
export function foldLine(
  { type, unfold }: Sheet,
  text: string,
  column: Column,
  y: number,
): SVGElement {
  const line = type.label(text, { x: column.x, y }, column.width, 'caption fold');
  line.addEventListener('click', unfold);
  return line;
}
