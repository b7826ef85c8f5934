import { element } from '../dom.ts';

/** A symbol, its meaning, and the class that gives it the look that it has in the picture. */
const symbols: [string, string, string?][] = [
  ['≻ e', 'The expression e is being evaluated'],
  ['≺ v', 'The value v is returning to the top frame'],
  ['≼ v', 'The exception v is unwinding the stack'],
  ['1 + □', 'A frame: pending work. The returning value goes in its hole', 'work'],
  ['η₁', 'A saved environment, to restore when a value gets back to it', 'saved'],
  ['f ▷ s', 'The frame f on top of the stack s. The empty stack is ∘'],
  ['s | η', 'The stack s, and the current environment η'],
  ['η₂ → η₁', "η₂ adds its box's bindings to η₁. The empty environment is •", 'environment'],
  ['⟨⟨η₁, e⟩⟩', "A closure: a function's code and its environment"],
  ['⟨⟨fib⟩⟩', 'A top-level function, which needs no environment'],
  ['e[x := v]', 'e with v substituted for x'],
  ['changed', 'What the step made, looked up or substituted', 'changed'],
  ['redex', 'On M, what the next step rewrites', 'redex'],
  ['no step', 'Side by side: the state on the left still maps to the same state here'],
];

export function describeLegend(keys: [string, string][]): HTMLElement {
  const entry = (term: HTMLElement, meaning: string) => [
    element('dt', {}, term),
    element('dd', {}, meaning),
  ];
  const meanings = symbols.flatMap(([symbol, meaning, className = '']) =>
    entry(element('code', { className }, symbol), meaning),
  );
  const shortcuts = keys.flatMap(([key, help]) => entry(element('kbd', {}, key), help));
  return element(
    'section',
    { className: 'legend', ariaLabel: 'Legend' },
    element('dl', {}, ...meanings),
    element('dl', {}, ...shortcuts),
  );
}
