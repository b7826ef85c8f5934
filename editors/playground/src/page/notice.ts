// The one message at a time that the page shows. It stays until it is dismissed or outdated.

import { fill, prose } from '../../../views/dom.ts';
import { messageOf, wasInterrupted } from '../../../views/errors.ts';
import { part } from './parts.ts';

interface Offer {
  label: string;
  take: () => void;
}

export function notify(message: string, offer?: Offer): void {
  const button = part('notice-action');
  button.hidden = !offer;
  button.textContent = offer?.label ?? '';
  button.onclick = () => {
    dismissNotice();
    offer?.take();
  };
  part('notice-close').onclick = dismissNotice;
  part('notice').hidden = false;
  fill(part('notice-text'), ...prose(message));
}

export function notifyOfFailure(error: unknown): void {
  if (!wasInterrupted(error)) {
    notify(messageOf(error));
  }
}

export function dismissNotice(): void {
  part('notice').hidden = true;
}
