import { part } from './parts.ts';

const views = ['stepper', 'cost', 'growth'] as const;
type View = (typeof views)[number];

/** The pane beside the editor. It has a tab for each view that has been opened in it. */
export class Panel {
  #shown: View | undefined;
  onChange: (shown: View | undefined) => void = () => undefined;

  constructor(returnFocus: () => void) {
    for (const view of views) {
      part(`${view}-tab`).onclick = () => this.show(view);
    }
    part('panel-close').onclick = () => {
      this.show(undefined);
      returnFocus();
    };
  }

  get shown(): View | undefined {
    return this.#shown;
  }

  /** With no view, it closes. */
  show(chosen: View | undefined): void {
    this.#shown = chosen;
    part('panes').classList.toggle('split', chosen !== undefined);
    for (const view of views) {
      const tab = part(`${view}-tab`);
      part(view).hidden = view !== chosen;
      tab.ariaPressed = String(view === chosen);
      tab.hidden = !chosen || (tab.hidden && view !== chosen);
    }
    this.onChange(chosen);
  }
}
