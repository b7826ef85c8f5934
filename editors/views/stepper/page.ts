// Draws one page of a trace.

import type { CurrentState, Machine, Outcome, State, TracePage } from '../protocol.ts';
import { code, count, element, note, prose, type Child } from '../dom.ts';
import type { Send } from './messages.ts';

export function describeSubject({ title, call }: TracePage): Child[] {
  return [element('h1', {}, code(title)), call && note('in the call ', code(call))];
}

export function describePlace({ current, outcome }: TracePage): Child[] {
  if (!current) {
    return [];
  }
  const total = outcome ? ` of ${count(outcome.steps)}` : '';
  return [
    element('strong', {}, `Step ${count(current.step)}${total}`),
    current.step > 0 && ' by the rule ',
    current.step > 0 && code(current.rule),
  ];
}

export function describePage(
  { machine, current, outcome, states }: TracePage,
  send: Send,
): Child[] {
  if (!current) {
    return [outcome && verdict(outcome)];
  }
  return [
    current.step === outcome?.steps && verdict(outcome),
    control(machine, current),
    machine.startsWith('e') && section('Environment', list(current.environment)),
    machine !== 'm' && stack(current),
    section('States', element('table', {}, ...states.map((state) => row(state, current, send)))),
  ];
}

function verdict({ value, message }: Outcome): HTMLElement {
  return value === null
    ? element('p', { className: 'verdict failure' }, 'No value: ', ...prose(message ?? ''))
    : element('p', { className: 'verdict' }, 'Finished with ', code(value));
}

function section(title: string, ...content: Child[]): HTMLElement {
  return element('section', { ariaLabel: title }, element('h2', {}, title), ...content);
}

function control(machine: Machine, state: CurrentState): HTMLElement {
  const title = machine === 'm' ? 'Term' : state.returning ? 'Returning' : 'Evaluating';
  return section(title, element('p', { className: 'control' }, code(state.control)));
}

function stack({ stack: frames, depth }: CurrentState): HTMLElement {
  const hidden = depth - frames.length;
  return section('Stack', list(frames), hidden > 0 && note(`and ${count(hidden)} more`));
}

function list(items: string[]): HTMLElement {
  return items.length > 0
    ? element('ol', {}, ...items.map((item) => element('li', {}, code(item))))
    : note('empty');
}

function row({ step, rule, state }: State, current: State, send: Send): HTMLElement {
  const onclick = () => send({ kind: 'goTo', step });
  return element(
    'tr',
    { ariaCurrent: step === current.step ? 'step' : null, title: state, onclick },
    element('td', { className: 'number' }, count(step)),
    element('td', {}, rule),
    element('td', { className: 'state' }, code(state)),
  );
}
