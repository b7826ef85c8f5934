// Making links, and following them.

import { count } from '../../views/dom.ts';
import { machineTitles } from '../../views/protocol.ts';
import { connectDialog } from './page/dialogs.ts';
import { notifyOfFailure } from './page/notice.ts';
import { part } from './page/parts.ts';
import type { Stepper } from './stepper.ts';
import type { Desk } from './work/desk.ts';
import { openExample } from './work/examples.ts';
import { decodeLink, encodeLink, type Shared } from './work/link.ts';

export function offerSharing(desk: Desk, stepper: Stepper): void {
  const [link, copy] = [part('link', HTMLInputElement), part('copy')];
  connectDialog('share', async () => {
    const shared = { ...desk.program, place: stepper.place };
    try {
      link.value = new URL(`#${await encodeLink(shared)}`, location.href).href;
    } catch (error) {
      notifyOfFailure(error);
      return false;
    }
    part('share-text').textContent = describe(shared);
    copy.textContent = 'Copy the link';
    return true;
  });
  link.onfocus = () => link.select();
  copy.onclick = async () => {
    try {
      await navigator.clipboard.writeText(link.value);
      copy.textContent = 'Copied';
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      link.focus();
      copy.textContent = 'Copy it with the keyboard';
    }
  };
}

function describe({ place }: Shared): string {
  const stepping =
    place &&
    `, and opens the stepper at step ${count(place.step)} on ${machineTitles[place.machine]}`;
  return `The link holds the program as it is now${stepping ?? ''}. Nothing is uploaded.`;
}

/** Opens what the address names, now and whenever it changes. Failing that, the visitor's work. */
export function followLinks(desk: Desk, stepper: Stepper): void {
  const openOwn = () => {
    if (!desk.resume()) openExample(desk);
  };
  const follow = (fallBack?: () => void) =>
    openLink(desk, stepper, location.hash.slice(1)).catch((error: unknown) => {
      fallBack?.();
      notifyOfFailure(error);
    });
  addEventListener('hashchange', () => (location.hash ? void follow() : openOwn()));
  if (location.hash) {
    void follow(openOwn);
  } else {
    openOwn();
  }
}

async function openLink(desk: Desk, stepper: Stepper, fragment: string): Promise<void> {
  const example = new URLSearchParams(fragment).get('example');
  if (example !== null) {
    openExample(desk, example);
    return;
  }
  const { place, ...program } = await decodeLink(fragment);
  if (desk.open(program, fragment) && place) {
    stepper.open(place);
  }
}
