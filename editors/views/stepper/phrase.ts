// The server's phrases, and the symbols that go with them.

import { classes, element, type Child } from '../dom.ts';
import type { Mode, Phrase, Piece } from '../protocol.ts';

export const modeSymbols: Record<Mode, string> = {
  evaluate: '≻',
  return: '≺',
  raise: '≼',
  rewrite: '',
};

export function environmentName(number: number): string {
  const subscript = (digit: string) => '₀₁₂₃₄₅₆₇₈₉'.charAt(Number(digit));
  return number === 0 ? '•' : `η${String(number).replace(/\d/g, subscript)}`;
}

export function namingEnvironment(environment: number): Piece {
  return { text: environmentName(environment), environment };
}

export function plainText(phrase: Phrase): string {
  return phrase.map(({ text }) => text).join('');
}

/** The environments that it names. */
export function mentions(phrase: Phrase): number[] {
  return phrase.flatMap(({ environment }) => (environment ? [environment] : []));
}

export function marksOf({ environment, redex, changed }: Piece): string {
  return classes({ environment: environment !== undefined, redex, changed });
}

export function describePhrase(phrase: Phrase): Child[] {
  return phrase.map((piece) =>
    element(piece.code ? 'code' : 'span', { className: marksOf(piece) }, piece.text),
  );
}
