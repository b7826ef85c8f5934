import type { CostAction } from '../actions.ts';
import type { Cost, CostCase, CostTerm, Range, SourceLine } from '../protocol.ts';
import { type Child, choice, element, fill, note, prose } from '../dom.ts';
import './cost.css';

/** A line's text, with the parts of it that the ranges cover marked. */
function marked({ line, text }: SourceLine, ranges: Range[]): Child[] {
  const here = ranges.filter(({ start }) => start.line + 1 === line);
  const parts: Child[] = [];
  let written = 0;
  for (const { start, end } of here.toSorted((a, b) => a.start.character - b.start.character)) {
    const stop = end.line === start.line ? end.character : text.length;
    if (start.character >= written) {
      const mark = element('mark', {}, text.slice(start.character, stop));
      parts.push(text.slice(written, start.character), mark);
      written = stop;
    }
  }
  return [...parts, text.slice(written)];
}

function sum(terms: CostTerm[], first: CostTerm | undefined): Child[] {
  return terms.flatMap((term) => [
    element(
      'span',
      { className: 'term' },
      element('span', { className: 'plus' }, term === first ? '' : '+'),
      element(term.recursive ? 'mark' : 'span', {}, term.text),
    ),
    ' ',
  ]);
}

function row(number: string, source: Child, terms: Child[]): HTMLElement {
  return element(
    'tr',
    {},
    element('td', { className: 'number note' }, number),
    element('td', { className: 'source' }, source),
    element('td', { className: 'formula terms' }, ...terms),
  );
}

/** The source, with each of a case's terms beside the line that it comes from. */
function listing(cost: Cost, terms: CostTerm[]): HTMLElement {
  const onLine = (line: number | null) => terms.filter((term) => term.line === line);
  const first = [...cost.source.flatMap(({ line }) => onLine(line)), ...onLine(null)][0];
  const calls = terms.filter(({ recursive }) => recursive);
  const ranges = (cost.statement ? calls : [cost]).flatMap(({ range }) => range ?? []);
  const rows = cost.source.map((each) =>
    row(
      String(each.line),
      element('code', {}, ...marked(each, ranges)),
      sum(onLine(each.line), first),
    ),
  );
  if (onLine(null).length > 0) {
    rows.push(row('', note('in the prelude'), sum(onLine(null), first)));
  }
  return element('table', { ariaLabel: 'The terms, line by line' }, element('tbody', {}, ...rows));
}

function equation({ left, relation, right, condition }: CostCase): Child[] {
  return [
    `${left} ${relation} ${right}`,
    condition !== null && element('span', { className: 'condition note' }, ` if ${condition}`),
  ];
}

/** The one with the most recursive calls says most about the function. */
function principalCase(cases: CostCase[]): CostCase | undefined {
  const calls = ({ terms }: CostCase) => terms.filter(({ recursive }) => recursive).length;
  return cases.toSorted((a, b) => calls(a) - calls(b)).at(-1);
}

function recurrence(cost: Cost): Child[] {
  const principal = principalCase(cost.cases);
  const sheet = element('div', { className: 'sheet' }, listing(cost, principal?.terms ?? []));
  const cases = cost.cases.map((each) =>
    choice(
      { type: 'radio', name: 'case', checked: each === principal },
      () => fill(sheet, listing(cost, each.terms)),
      element('span', { className: 'formula' }, ...equation(each)),
    ),
  );
  const group = { className: 'cases', role: 'radiogroup', ariaLabel: 'The recurrence' };
  return [sheet, cases.length > 0 && element('div', group, ...cases)];
}

function verdict({ statement, message }: Cost): HTMLElement {
  return statement
    ? element('p', { className: 'formula statement' }, statement)
    : element('p', {}, 'The obstacle: ', ...prose(message ?? ''), '.');
}

function offer(cost: Cost, act: (action: CostAction) => void): HTMLElement {
  const { uri, name, machine } = cost;
  const onclick = () => act({ kind: 'measure', subject: { uri, name, machine } });
  const label = cost.statement ? 'Plot it over measured steps' : 'Measure its growth instead';
  return element('button', { onclick }, label);
}

/** Makes `root` a view of a derived cost. Gives what draws in it. */
export function mountCost(
  root: HTMLElement,
  act: (action: CostAction) => void,
): (cost: Cost) => void {
  root.classList.add('mx-view', 'mx-cost');
  return (cost) => {
    root.classList.toggle('unbounded', !cost.statement);
    fill(
      root,
      element('h1', {}, cost.headline),
      verdict(cost),
      cost.legend && note(...prose(cost.legend)),
      ...recurrence(cost),
      cost.measurable && offer(cost, act),
    );
  };
}
