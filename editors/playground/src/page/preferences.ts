// The right of the status bar: what the hints show, and how the page looks. All are remembered.

import { element, fill } from '../../../views/dom.ts';
import { machineTitles } from '../../../views/protocol.ts';
import type * as monaco from '../editor/monaco.ts';
import { followPageColours } from '../editor/theme.ts';
import type { Server } from '../server.ts';
import { recall, remember } from '../work/storage.ts';
import { part } from './parts.ts';

const textSizes = { least: 11, usual: 15, most: 31, step: 2 };

/** The machines that only the stepper offers. */
const costless = ['m', 'e-naive'];

export function offerHintSettings(server: Server): void {
  const machine = part('machine', HTMLSelectElement);
  const types = part('types', HTMLInputElement);
  const choices = Object.entries(machineTitles).filter(([name]) => !costless.includes(name));
  fill(machine, ...choices.map(([value, title]) => element('option', { value }, title)));
  machine.value = choices.find(([name]) => name === recall('machine'))?.[0] ?? 'e';
  types.checked = recall('types') === 'true';
  const apply = () => {
    const settings = { machine: machine.value, hints: { types: types.checked } };
    server.notify('workspace/didChangeConfiguration', { settings });
  };
  machine.onchange = types.onchange = () => {
    remember('machine', machine.value);
    remember('types', String(types.checked));
    apply();
  };
  apply();
}

export function offerTextSizes(editor: monaco.Editor): void {
  const { least, usual, most, step } = textSizes;
  let size = usual;
  const apply = (wanted: number) => {
    size = Math.min(Math.max(wanted, least), most);
    editor.updateOptions({
      fontSize: size,
      lineHeight: 1.5,
      codeLensFontSize: size - 2.5,
      inlayHints: { fontSize: size - 2, padding: true, maximumLength: 0 },
    });
    document.documentElement.style.setProperty('--text-size', `${size}px`);
  };
  const change = (by: number) => {
    apply(size + by);
    remember('size', String(size));
  };
  part('smaller').onclick = () => change(-step);
  part('larger').onclick = () => change(step);
  apply(Number(recall('size')) || usual);
}

/** The page follows the system until the visitor chooses otherwise. */
export function offerThemes(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  let chosen = recall('theme');
  const isDark = () => (chosen ? chosen === 'dark' : system.matches);
  const apply = () => {
    document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
    part('dark').ariaPressed = String(isDark());
    followPageColours(isDark());
  };
  part('dark').onclick = () => {
    const dark = !isDark();
    chosen = dark === system.matches ? '' : dark ? 'dark' : 'light';
    remember('theme', chosen);
    apply();
  };
  system.onchange = apply;
  apply();
}
