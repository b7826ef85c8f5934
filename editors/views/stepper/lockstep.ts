// The machines side by side: a row for each step of the first, and what it maps to on the others.

import { classes, count, element, type Child } from '../dom.ts';
import {
  machineTitles,
  type Cell,
  type Frame,
  type Lockstep,
  type Phrase,
  type Picture,
} from '../protocol.ts';
import type { Send } from './messages.ts';
import { describePhrase, modeSymbols, namingEnvironment, plainText } from './phrase.ts';

const framesShown = 2;

/** False past a step that fails, where no state of the next machine corresponds. */
export function hasRowFor({ rows }: Lockstep, step: number): boolean {
  return rows.some(([first]) => first?.step === step);
}

export function describeLockstep(lockstep: Lockstep, step: number, send: Send): HTMLElement {
  const { machines, rows, failure } = lockstep;
  const heads = machines.map((machine) => element('th', { scope: 'col' }, machineTitles[machine]));
  const body = rows.map((cells) => {
    const own = cells[0]?.step ?? 0;
    const failing = own === failure?.step ? machines.indexOf(failure.machine) + 1 : undefined;
    return element(
      'tr',
      {
        ariaCurrent: own === step ? 'step' : null,
        className: classes({ failing: failing !== undefined }),
        onclick: () => send({ kind: 'goTo', step: own }),
      },
      ...cells.map((cell, index) => describeCell(cell, own === step, index === failing)),
    );
  });
  const table = element('table', { className: 'lockstep', ariaLabel: 'Side by side' });
  table.append(element('thead', {}, element('tr', {}, ...heads)), element('tbody', {}, ...body));
  return table;
}

function describeCell(cell: Cell | null, isCurrent: boolean, disagrees: boolean): HTMLElement {
  const remark: Child =
    disagrees && element('p', { className: 'remark' }, '≠ the state on its left');
  if (!cell) {
    return element('td', { className: 'still' }, 'no step', remark);
  }
  const { step, rule, picture } = cell;
  const label = element('span', { className: 'note' }, `${count(step)} ${rule} `);
  const state = [...(isCurrent ? context(picture) : []), ...control(picture)];
  return element('td', {}, label, element('code', {}, ...describePhrase(state)), remark);
}

/** All that is left of the ≻. */
function context({ mode, calls, moreFrames, environment }: Picture): Phrase {
  if (mode === 'rewrite') {
    return [];
  }
  const frames = calls.flatMap((call) => call.frames);
  return [
    ...frames.slice(0, framesShown).flatMap(pushed),
    { text: frames.length + moreFrames > framesShown ? '… ' : '∘ ' },
    ...(environment === undefined
      ? []
      : [{ text: '| ' }, namingEnvironment(environment), { text: ' ' }]),
  ];
}

function pushed({ kind, phrase }: Frame): Phrase {
  const isBracketed = kind === 'saved' || plainText(phrase).startsWith('(');
  return [...(isBracketed ? phrase : [{ text: '(' }, ...phrase, { text: ')' }]), { text: ' ▷ ' }];
}

function control({ mode, control: phrase }: Picture): Phrase {
  return mode === 'rewrite' ? phrase : [{ text: `${modeSymbols[mode]} ` }, ...phrase];
}
