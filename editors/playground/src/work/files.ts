// The File menu.

import { element, fill } from '../../../views/dom.ts';
import { connectDialog } from '../page/dialogs.ts';
import { notify, notifyOfFailure } from '../page/notice.ts';
import { part } from '../page/parts.ts';
import { untitled, type Desk } from './desk.ts';
import { maxProgramBytes, remove, save, savedPrograms, type SavedProgram } from './programs.ts';

const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function offerFiles(desk: Desk): void {
  connectDialog('files', () => {
    fill(part('programs'), ...savedPrograms().map((program) => describe(desk, program)));
    return true;
  });
  part('new').onclick = () => desk.open(untitled);
  part('download').onclick = () => download(desk);
  acceptFiles(desk);
  // Habit: the browser would offer to save the page.
  addEventListener('keydown', (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === 's') {
      event.preventDefault();
      download(desk);
    }
  });
}

function describe(desk: Desk, program: SavedProgram): HTMLElement {
  const ariaCurrent = String(program.key === desk.key);
  const time = element('small', {}, when.format(program.time));
  const open = { ariaCurrent, onclick: () => desk.open(program) };
  const discard = { ariaLabel: `Delete ${program.name}`, onclick: () => erase(desk, program) };
  return element(
    'li',
    {},
    element('button', open, program.name, time),
    element('button', { ...discard, title: 'Delete' }, '✕'),
  );
}

function erase(desk: Desk, program: SavedProgram): void {
  remove(program.key);
  if (program.key === desk.key && !desk.resume()) {
    desk.open(untitled);
  }
  const take = () => save(program.key, program) && desk.open(program);
  notify(`Deleted ${program.name}.`, { label: 'Undo', take });
}

function download({ program }: Desk): void {
  const { name, text } = program;
  downloadAs(/\.(mx|mhs)$/.test(name) ? name : `${name}.mx`, text);
}

export function downloadAs(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  // Some browsers read the file only once the visitor has said where it goes.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}

function acceptFiles(desk: Desk): void {
  const chooser = part('chooser', HTMLInputElement);
  const accept = (file: File | undefined) => file && openFile(desk, file).catch(notifyOfFailure);
  part('open').onclick = () => chooser.click();
  chooser.onchange = () => {
    void accept(chooser.files?.[0]);
    chooser.value = '';
  };
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    void accept(event.dataTransfer?.files[0]);
  });
}

async function openFile(desk: Desk, file: File): Promise<void> {
  if (file.size > maxProgramBytes) {
    throw new Error(`${file.name} is larger than the limit of 4 MiB, so it was not opened.`);
  }
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text === undefined || text.includes('\0')) {
    throw new Error(`${file.name} is not text in UTF-8, so it was not opened.`);
  }
  if (desk.open({ name: file.name, text })) {
    desk.keep();
  }
}

/** Some Windows programs write UTF-16, with a mark at the start. */
function decode(bytes: Uint8Array): string | undefined {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
