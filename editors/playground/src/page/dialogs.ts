import { part } from './parts.ts';

/**
 * Makes the button `show-ID` open the dialog `ID`, once `prepare` has filled it. A dialog of the
 * class `menu` hangs below its button, and closes when a choice is made.
 */
export function connectDialog(id: string, prepare?: () => boolean | Promise<boolean>): void {
  const dialog = part(id, HTMLDialogElement);
  const opener = part(`show-${id}`);
  opener.onclick = async () => {
    if ((await prepare?.()) !== false) {
      const { left, bottom } = opener.getBoundingClientRect();
      dialog.style.setProperty('--left', `${left}px`);
      dialog.style.setProperty('--top', `${bottom}px`);
      dialog.showModal();
    }
  };
  dialog.onpointerdown = (event) => {
    if (isOutside(dialog, event)) dialog.close();
  };
  if (dialog.classList.contains('menu')) {
    behaveAsMenu(dialog);
  }
}

function isOutside(dialog: HTMLElement, { clientX: x, clientY: y }: MouseEvent): boolean {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  return x < left || x > right || y < top || y > bottom;
}

function behaveAsMenu(menu: HTMLDialogElement): void {
  // Closing gives the focus back, so it must come before a choice moves that to the editor.
  const close = ({ target }: Event) => {
    if (target instanceof Element && target.closest('button')) menu.close();
  };
  menu.addEventListener('click', close, { capture: true });
  menu.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      const buttons = [...menu.querySelectorAll('button')];
      const index = buttons.findIndex((button) => button === event.target);
      buttons.at((index + step) % buttons.length)?.focus();
      event.preventDefault();
    }
  };
}
