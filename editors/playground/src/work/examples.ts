// The Examples menu.

import { element, fill, prose } from '../../../views/dom.ts';
import { examples } from '../../../views/examples.ts';
import { connectDialog } from '../page/dialogs.ts';
import { part } from '../page/parts.ts';
import type { Desk } from './desk.ts';

export function openExample(desk: Desk, name = 'tour.mx'): void {
  const text = examples.find((example) => example.name === name)?.text;
  if (text === undefined) {
    throw new Error('This link names an example that this playground does not have.');
  }
  desk.open({ name, text }, new URLSearchParams({ example: name }).toString());
}

export function offerExamples(desk: Desk): void {
  const choices = examples.map(({ name, summary }) => {
    const caption = element('small', {}, ...prose(summary));
    return element('button', { onclick: () => openExample(desk, name) }, name, caption);
  });
  fill(part('examples'), ...choices);
  connectDialog('examples');
}
