// The stepper's buttons, each of which has a key.

import type { StepperAction, StepperView } from '../src/wire/messages.ts';
import { machineTitles, type Machine, type Move } from '../src/wire/protocol.ts';
import { element } from './dom.ts';
import { send } from './host.ts';

const keyCaps: Record<string, string> = { ArrowLeft: '←', ArrowRight: '→' };
const shortcuts = new Map<string, () => void>();

function bind(key: string, press: () => void): HTMLElement {
  shortcuts.set(key.toLowerCase(), press);
  return element('kbd', { ariaHidden: 'true' }, keyCaps[key] ?? key);
}

function button(label: string, key: string, title: string, action: StepperAction): HTMLElement {
  const onclick = () => send(action);
  return element('button', { title, onclick, ariaKeyShortcuts: key }, label, bind(key, onclick));
}

function moveButton(label: string, key: string, title: string, move: Move): HTMLElement {
  return button(label, key, title, { kind: 'move', move });
}

function machineButton(machine: Machine, index: number): HTMLElement {
  const title = machineTitles[machine];
  const help = `Show the same point of the run on the ${title} machine`;
  return button(title, `${index + 1}`, help, { kind: 'machine', machine });
}

function stepField(): HTMLElement {
  const input = element('input', { inputMode: 'numeric', pattern: String.raw`\d[\d,]*` });
  input.onblur = () => (input.value = '');
  input.onkeydown = ({ key }) => {
    if (key === 'Enter' && input.value && input.reportValidity()) {
      send({ kind: 'goTo', step: Number(input.value.replaceAll(',', '')) });
      input.blur();
    } else if (key === 'Escape') {
      input.blur();
    }
  };
  return element(
    'label',
    {},
    'Go to step',
    bind('G', () => input.focus()),
    input,
  );
}

function group(name: string, ...controls: HTMLElement[]): HTMLElement {
  return element('div', { role: 'group', ariaLabel: name }, ...controls);
}

const machines: Machine[] = ['m', 'c', 'e', 'e-naive'];
const machineButtons = machines.map(machineButton);
const notationButton = button(
  'Source notation',
  'N',
  'Switch between abstract and source notation',
  { kind: 'notation' },
);
shortcuts.set('escape', () => send({ kind: 'stop' }));

export const toolbar = element(
  'div',
  { className: 'toolbar' },
  group(
    'Move',
    button('Start', 'Home', 'Go to the first state', { kind: 'goTo', step: 0 }),
    moveButton('Back', 'ArrowLeft', 'Go back one step', 'back'),
    moveButton('Forward', 'ArrowRight', 'Take one step', 'forward'),
    moveButton('Over', 'O', 'Run until the current expression has its value', 'over'),
    moveButton('Next call', 'C', 'Run into the next call', 'call'),
    moveButton('End', 'End', 'Go to the last state', 'end'),
  ),
  group('Machine', ...machineButtons),
  notationButton,
  stepField(),
);

export function drawControls({ page, notation }: StepperView): void {
  machineButtons.forEach((control, index) => {
    control.ariaPressed = String(machines[index] === page?.machine);
  });
  notationButton.ariaPressed = String(notation === 'source');
}

export function pressShortcut(event: KeyboardEvent): void {
  const press = shortcuts.get(event.key.toLowerCase());
  const isForVsCode = event.ctrlKey || event.altKey || event.metaKey;
  if (press && !isForVsCode && !(event.target instanceof HTMLInputElement)) {
    event.preventDefault();
    press();
  }
}
