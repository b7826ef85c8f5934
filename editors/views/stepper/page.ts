// The words around the picture.

import { code, count, element, prose, type Child } from '../dom.ts';
import type { CurrentState, Outcome, Overview, TracePage } from '../protocol.ts';
import type { Send, StepperView } from './messages.ts';
import { describePhrase } from './phrase.ts';

export function describeSubject({ title, call }: TracePage): Child[] {
  return [code(title), call && element('span', { className: 'note' }, ' in the call ', code(call))];
}

export function outcomeOf({ page, overview }: StepperView): Outcome | undefined {
  return page?.outcome ?? overview?.outcome;
}

export function describeStep({ step, rule, picture }: CurrentState, outcome?: Outcome): Child[] {
  const total = outcome ? ` of ${count(outcome.steps)}` : '';
  const place = element('strong', {}, `Step ${count(step)}${total}`);
  const formula = picture?.rule && [
    code(picture.rule.from),
    '\u2002↦\u2002',
    code(picture.rule.to),
  ];
  return [
    element(
      'p',
      { className: 'rule' },
      element('span', {}, place, step > 0 && ' by the rule ', step > 0 && code(rule)),
      formula && element('span', { className: 'formula' }, ...formula),
    ),
    element('p', { className: 'sentence' }, ...describePhrase(picture?.sentence ?? [])),
  ];
}

/** How the run ends, once the user is there. What is wrong with E-naive's is always on show. */
export function describeVerdict(view: StepperView, send: Send): Child[] {
  const { page, overview } = view;
  const outcome = outcomeOf(view);
  const ending = !page?.current || page.current.step === outcome?.steps ? outcome : undefined;
  return [
    page?.found === false && banner('', 'The selected source does not run in this trace.'),
    page?.machine === 'e-naive' && page.current
      ? judgeNaive(ending, overview, page.current.step, send)
      : ending && banner(ending.value === null ? 'failure' : 'success', ...describeEnd(ending)),
  ];
}

function banner(kind: string, ...content: Child[]): HTMLElement {
  return element('p', { className: `verdict ${kind}` }, ...content);
}

function describeEnd({ value, message }: Outcome): Child[] {
  return value === null ? ['No value: ', ...prose(message ?? '')] : ['Finished with ', code(value)];
}

function answer({ value }: Outcome): Child {
  return value === null ? 'no value' : code(value);
}

/** Only a run that is known to refine C, and so to agree with E, looks like a success. */
function judgeNaive(
  ending: Outcome | undefined,
  overview: Overview | undefined,
  step: number,
  send: Send,
): Child {
  const { outcome = ending, expected, wrongStep } = overview ?? {};
  const link = wrongStep !== undefined && describeLoss(wrongStep, step, send);
  if (outcome && expected && outcome.value !== expected.value) {
    const comparison = ['E-naive gives ', answer(outcome), ', but E gives ', answer(expected)];
    const reason = ending?.message ? [': ', ...prose(ending.message)] : [];
    const heading = element(
      'strong',
      {},
      outcome.value === null ? 'No answer: ' : 'Wrong answer: ',
    );
    return banner('failure', heading, ...comparison, ...reason, '. ', link);
  }
  if (link) {
    const result = ending ? [...describeEnd(ending), expected && ', as on E', '. '] : [];
    return banner('', ...result, 'E-naive does not refine C here. ', link);
  }
  const isSuccess = expected && ending?.value !== null;
  return ending && banner(isSuccess ? 'success' : '', ...describeEnd(ending));
}

function describeLoss(wrongStep: number, step: number, send: Send): HTMLElement {
  const onclick = () => send({ kind: 'goTo', step: wrongStep });
  return step === wrongStep
    ? element('span', {}, 'It loses a binding at this step.')
    : element('button', { onclick }, `It loses a binding at step ${count(wrongStep)}`);
}
