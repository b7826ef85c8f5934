// Lays out a state as one SVG: the stack, the environments, and the arrows between them.

import { shape } from '../../dom.ts';
import type { Picture } from '../../protocol.ts';
import { plainText } from '../phrase.ts';
import { drawArrows } from './arrows.ts';
import { drawBoxes } from './boxes.ts';
import type { Drawn, Sheet } from './sheet.ts';
import type { Places } from './shelf.ts';
import { drawStack } from './stack.ts';
import { Typesetter } from './typesetter.ts';
import './picture.css';

/** Shares of the width. The rest is a margin for the arrows between boxes. */
const shares = { stack: 0.45, arrows: 0.06, boxes: 0.44 };
const widths = { least: 340, most: 1100, saved: 900 };

interface Options {
  unfolded: boolean;
}

export class Painter {
  readonly #room: HTMLElement;
  readonly #unfold: () => void;
  #places: Places = new Map();

  /** It draws for `room`, in its size and font. */
  constructor(room: HTMLElement, unfold: () => void) {
    this.#room = room;
    this.#unfold = unfold;
  }

  paint(picture: Picture, { unfolded }: Options): SVGSVGElement {
    const { clientWidth, offsetHeight } = this.#room;
    const sheet = this.#sheet(unfolded ? Infinity : offsetHeight - 2);
    const width = Math.min(Math.max(clientWidth, widths.least), widths.most);
    const { svg, places } = layOut(sheet, picture, width, this.#places);
    this.#places = places;
    return svg;
  }

  /** For a file, which has no window to fit, and has the sentence as its caption. */
  paintWhole(picture: Picture): SVGSVGElement {
    const sheet = this.#sheet(Infinity);
    const { svg, height } = layOut(sheet, picture, widths.saved, new Map());
    const { type } = sheet;
    const formula = picture.rule ? [[{ text: `${picture.rule.from} ↦ ${picture.rule.to}` }]] : [];
    const lines = [...formula, picture.sentence].flatMap((each) =>
      type.wrap(each, widths.saved, 9),
    );
    svg.append(type.set(lines, { x: 1, y: height + type.lineHeight }));
    resize(svg, widths.saved, height + (lines.length + 1) * type.lineHeight);
    return svg;
  }

  #sheet(height: number): Sheet {
    const { fontSize, fontFamily } = getComputedStyle(this.#room);
    return { type: new Typesetter(parseFloat(fontSize), fontFamily), height, unfold: this.#unfold };
  }
}

function resize(svg: SVGSVGElement, width: number, height: number): void {
  svg.setAttribute('width', String(width));
  svg.setAttribute('height', String(height));
}

function region(name: string, { parts }: Drawn): SVGElement {
  return shape('g', { role: 'region', 'aria-label': name }, ...parts);
}

function layOut(
  sheet: Sheet,
  picture: Picture,
  width: number,
  before: Places,
): { svg: SVGSVGElement; height: number; places: Places } {
  const { family, size } = sheet.type;
  const hasBoxes = picture.environment !== undefined;
  const left = { x: 1, width: hasBoxes ? Math.round(width * shares.stack) : width - 2 };
  const right = { x: left.width + width * shares.arrows, width: width * shares.boxes };
  const stack = drawStack(sheet, picture, left);
  const wanted = stack.references.map(({ environment }) => environment);
  const boxes = hasBoxes ? drawBoxes(sheet, picture, right, wanted, before) : undefined;
  const margin = width - right.x - right.width;
  const arrows = boxes ? drawArrows(stack, boxes, left, right.x, margin) : [];
  const svg = shape(
    'svg',
    { class: 'picture', 'font-family': family, 'font-size': size },
    shape('desc', {}, plainText(picture.sentence)),
    ...arrows,
    region(picture.mode === 'rewrite' ? 'Term' : 'Stack', stack),
    boxes && region('Environments', boxes),
  );
  const height = Math.max(stack.bottom, boxes?.bottom ?? 0);
  resize(svg, width, height);
  return { svg, height, places: boxes?.places ?? before };
}
