// SVG does not wrap text or colour what is behind it, so this measures phrases and does both.

import { shape } from '../../dom.ts';
import type { Phrase } from '../../protocol.ts';
import { marksOf, plainText } from '../phrase.ts';

export interface Point {
  x: number;
  y: number;
}

export class Typesetter {
  readonly size: number;
  readonly lineHeight: number;
  readonly family: string;
  readonly #widths = new Map<string, number>();
  readonly #ruler = document.createElement('canvas').getContext('2d');

  constructor(size: number, family: string) {
    this.size = size;
    this.lineHeight = Math.round(size * 1.3);
    this.family = family;
    if (this.#ruler) {
      this.#ruler.font = `${size}px ${family}`;
    }
  }

  width(text: string): number {
    let width = 0;
    for (const character of text) {
      width += this.#widths.get(character) ?? this.#measure(character);
    }
    return width;
  }

  /** Breaks after spaces where it can. The last line ends in … if there would be more. */
  wrap(phrase: Phrase, width: number, mostLines: number): Phrase[] {
    const lines: Phrase[] = [];
    let rest = phrase;
    while (lines.length < mostLines - 1 && this.width(plainText(rest)) > width) {
      const fitting = this.#fitting(plainText(rest), width);
      const end =
        fitting.lastIndexOf(' ') > fitting.length / 3
          ? fitting.lastIndexOf(' ') + 1
          : fitting.length;
      lines.push(slice(rest, 0, end));
      rest = slice(rest, end, Infinity);
    }
    return [...lines, this.cut(rest, width)];
  }

  cut(phrase: Phrase, width: number): Phrase {
    const text = plainText(phrase);
    return this.width(text) <= width
      ? phrase
      : [...slice(phrase, 0, this.#fitting(text, width - this.width('…')).length), { text: '…' }];
  }

  /** `at` is the top left corner. */
  set(lines: Phrase[], at: Point, className = ''): SVGElement {
    const group = shape('g', { class: className });
    lines.forEach((line, index) => {
      const y = at.y + index * this.lineHeight;
      const text = shape('text', { y: y + this.size });
      let x = at.x;
      for (const piece of line) {
        const width = this.width(piece.text);
        const marks = marksOf(piece);
        if (piece.changed ?? piece.redex) {
          group.append(shape('rect', { class: marks, x, y, width, height: this.lineHeight }));
        }
        if (piece.redex) {
          group.append(
            shape('path', { class: 'underline', d: `M${x} ${y + this.lineHeight}h${width}` }),
          );
        }
        text.append(shape('tspan', { class: marks, x }, piece.text));
        x += width;
      }
      group.append(text);
    });
    return group;
  }

  label(text: string, at: Point, width: number, className = 'caption'): SVGElement {
    return this.set([this.cut([{ text }], width)], at, className);
  }

  #measure(character: string): number {
    const width = this.#ruler?.measureText(character).width ?? this.size;
    this.#widths.set(character, width);
    return width;
  }

  /** The longest start that fits, and at least one character. */
  #fitting(text: string, width: number): string {
    let start = '';
    let left = width;
    for (const character of text) {
      left -= this.width(character);
      if (start && left < 0) {
        break;
      }
      start += character;
    }
    return start;
  }
}

function slice(phrase: Phrase, from: number, to: number): Phrase {
  let offset = 0;
  return phrase.flatMap((piece) => {
    const text = piece.text.slice(Math.max(from - offset, 0), Math.max(to - offset, 0));
    offset += piece.text.length;
    return text ? [{ ...piece, text }] : [];
  });
}
