// The stepper's buttons, each of which has a key.

import { element } from '../dom.ts';
import { machineTitles, type Machine, type Move } from '../protocol.ts';
import type { Send, StepperAction, StepperView } from './messages.ts';

const keyCaps: Record<string, string> = { ArrowLeft: '←', ArrowRight: '→' };
const machines: Machine[] = ['m', 'c', 'e', 'e-naive', 'e-tail'];

export class Controls {
  readonly toolbar: HTMLElement;
  readonly #send: Send;
  readonly #shortcuts = new Map<string, () => void>();
  readonly #machineButtons: HTMLElement[];
  readonly #notationButton: HTMLElement;

  constructor(send: Send) {
    this.#send = send;
    this.#shortcuts.set('escape', () => send({ kind: 'stop' }));
    this.#machineButtons = machines.map((machine, index) => this.#machineButton(machine, index));
    const help = 'Switch between abstract and source notation';
    this.#notationButton = this.#button('Source notation', 'N', help, { kind: 'notation' });
    this.toolbar = element(
      'div',
      { className: 'toolbar' },
      this.#moveButtons(),
      group('Machine', ...this.#machineButtons),
      this.#notationButton,
      this.#stepField(),
    );
  }

  draw({ page, notation }: StepperView): void {
    this.#machineButtons.forEach((control, index) => {
      control.ariaPressed = String(machines[index] === page?.machine);
    });
    this.#notationButton.ariaPressed = String(notation === 'source');
  }

  pressShortcut(event: KeyboardEvent): void {
    const press = this.#shortcuts.get(event.key.toLowerCase());
    const isForHost = event.ctrlKey || event.altKey || event.metaKey;
    if (press && !isForHost && !(event.target instanceof HTMLInputElement)) {
      event.preventDefault();
      press();
    }
  }

  #moveButtons(): HTMLElement {
    const button = (label: string, key: string, title: string, move: Move) =>
      this.#button(label, key, title, { kind: 'move', move });
    return group(
      'Move',
      this.#button('Start', 'Home', 'Go to the first state', { kind: 'goTo', step: 0 }),
      button('Back', 'ArrowLeft', 'Go back one step', 'back'),
      button('Forward', 'ArrowRight', 'Take one step', 'forward'),
      button('Over', 'O', 'Run until the current expression has its value', 'over'),
      button('Next call', 'C', 'Run into the next call', 'call'),
      button('End', 'End', 'Go to the last state', 'end'),
    );
  }

  #machineButton(machine: Machine, index: number): HTMLElement {
    const title = machineTitles[machine];
    const help = `Show the same point of the run on the ${title} machine`;
    return this.#button(title, `${index + 1}`, help, { kind: 'machine', machine });
  }

  #stepField(): HTMLElement {
    const input = element('input', { inputMode: 'numeric', pattern: String.raw`\d[\d,]*` });
    // The keys work only while the focus is inside the stepper.
    const leave = () => input.closest<HTMLElement>('.mx-stepper')?.focus({ preventScroll: true });
    input.onblur = () => (input.value = '');
    input.onkeydown = ({ key }) => {
      if (key === 'Enter' && input.value && input.reportValidity()) {
        this.#send({ kind: 'goTo', step: Number(input.value.replaceAll(',', '')) });
        leave();
      } else if (key === 'Escape') {
        leave();
      }
    };
    const key = this.#bind('G', () => input.focus());
    return element('label', {}, 'Go to step', key, input);
  }

  #button(label: string, key: string, title: string, action: StepperAction): HTMLElement {
    const onclick = () => this.#send(action);
    const properties = { title, onclick, ariaKeyShortcuts: key };
    return element('button', properties, label, this.#bind(key, onclick));
  }

  #bind(key: string, press: () => void): HTMLElement {
    this.#shortcuts.set(key.toLowerCase(), press);
    return element('kbd', { ariaHidden: 'true' }, keyCaps[key] ?? key);
  }
}

function group(name: string, ...controls: HTMLElement[]): HTMLElement {
  return element('div', { role: 'group', ariaLabel: name }, ...controls);
}
