// The Examples menu.

import { element, fill, prose } from '../../../views/dom.ts';
import { connectDialog } from '../page/dialogs.ts';
import { part } from '../page/parts.ts';
import type { Desk } from './desk.ts';

/** The text of each file in examples/, by name, with the tour first. The bundler fills it in. */
declare const EXAMPLES: Record<string, string>;

const examples = new Map(Object.entries(EXAMPLES));

export function openExample(desk: Desk, name = 'tour.mx'): void {
  const text = examples.get(name);
  if (text === undefined) {
    throw new Error('This link names an example that this playground does not have.');
  }
  desk.open({ name, text }, new URLSearchParams({ example: name }).toString());
}

export function offerExamples(desk: Desk): void {
  const choices = [...examples].map(([name, text]) => {
    const firstSentence = /^-- (.*?\.)(?:\s|$)/.exec(text)?.[1] ?? '';
    const summary = element('small', {}, ...prose(firstSentence));
    return element('button', { onclick: () => openExample(desk, name) }, name, summary);
  });
  fill(part('examples'), ...choices);
  connectDialog('examples');
}
