// Moving between the page's regions, and sharing the room between the editor and the panel.

import type * as monaco from '../editor/monaco.ts';
import { part } from './parts.ts';

/** The editor keeps Tab for indenting, so F6 is the way out of it. */
export function cycleFocusOnF6(editor: monaco.Editor): void {
  const stops = ['show-examples', 'editor', 'stepper', 'cost', 'growth', 'problems'].map((id) =>
    part(id),
  );
  const regionOf = (stop: HTMLElement) => stop.closest('#toolbar, #status') ?? stop;
  addEventListener('keydown', (event) => {
    if (event.key === 'F6') {
      event.preventDefault();
      const shown = stops.filter((stop) => stop.offsetParent);
      const index = shown.findIndex((stop) => regionOf(stop).contains(document.activeElement));
      const next = shown.at((index + (event.shiftKey ? -1 : 1)) % shown.length);
      (next?.id === 'editor' ? editor : next)?.focus();
    }
  });
}

export function enableSplitter(): void {
  const [panes, splitter] = [part('panes'), part('splitter')];
  const resize = (percent: number) => {
    splitter.ariaValueNow = String(Math.round(Math.min(Math.max(percent, 20), 80)));
    panes.style.setProperty('--editor-share', `${splitter.ariaValueNow}%`);
  };
  splitter.onpointerdown = ({ pointerId }) => splitter.setPointerCapture(pointerId);
  splitter.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (splitter.hasPointerCapture(pointerId)) {
      const { left, top, width, height } = panes.getBoundingClientRect();
      const isStacked = splitter.offsetWidth > splitter.offsetHeight;
      resize(100 * (isStacked ? (clientY - top) / height : (clientX - left) / width));
    }
  };
  splitter.onkeydown = ({ key }) => {
    const change = { ArrowLeft: -4, ArrowUp: -4, ArrowRight: 4, ArrowDown: 4 }[key] ?? 0;
    resize(Number(splitter.ariaValueNow) + change);
  };
  resize(57);
}
