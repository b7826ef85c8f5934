import { replaceText } from '../editor/editor.ts';
import type * as monaco from '../editor/monaco.ts';
import { dismissNotice, notify } from '../page/notice.ts';
import { part } from '../page/parts.ts';
import { load, newKey, save, savedPrograms, unusedName, type Program } from './programs.ts';
import { recall, remember } from './storage.ts';

export const untitled: Program = { name: 'untitled.mx', text: '' };

const unsavedWarning = 'This browser would not save your program. Download it to keep it.';

/**
 * The program that is being edited. One from an example or a link is only on loan: the first edit
 * makes it a new program of the visitor's own, so nothing that is opened replaces their work.
 */
export class Desk {
  readonly #editor: monaco.Editor;
  readonly #name = part('name', HTMLInputElement);
  /** Where it is saved, unless it is on loan. */
  #key: string | undefined;
  #isUnsaved = false;
  #isFollowing = false;

  constructor(editor: monaco.Editor) {
    this.#editor = editor;
    editor.onDidChangeModelContent(() => {
      if (!this.#isFollowing) this.keep();
    });
    this.#name.onchange = () => {
      this.#name.value = this.#name.value.trim() || untitled.name;
      this.keep();
    };
    addEventListener('storage', () => this.#followOtherTab());
    addEventListener('beforeunload', (event) => {
      if (this.#isUnsaved) event.preventDefault();
    });
  }

  get program(): Program {
    return { name: this.#name.value, text: this.#editor.getValue() };
  }

  get key(): string | undefined {
    return this.#key;
  }

  /** `fragment` is what the address should say, so that reloading opens the same. */
  open({ name, text, key }: Program & { key?: string }, fragment = ''): boolean {
    if (this.#isUnsaved && !confirm('Your program is not saved. Leave it all the same?')) {
      return false;
    }
    this.#key = key;
    this.#isUnsaved = false;
    this.#name.value = name;
    dismissNotice();
    replaceText(this.#editor, text);
    this.#showState(fragment);
    this.#editor.focus();
    return true;
  }

  /** Opens what this tab had, or else the latest program, if there is any. */
  resume(): boolean {
    const program = load(recall('current', 'sessionStorage') ?? '') ?? savedPrograms()[0];
    return program !== undefined && this.open(program);
  }

  /** Saves it, as the visitor's own. */
  keep(): void {
    if (!this.#key) {
      this.#key = newKey();
      this.#name.value = unusedName(this.#name.value);
    }
    const wasUnsaved = this.#isUnsaved;
    this.#isUnsaved = !save(this.#key, this.program);
    if (this.#isUnsaved && !wasUnsaved) {
      notify(unsavedWarning);
    }
    this.#showState('');
  }

  #showState(fragment: string): void {
    if (this.#key) {
      remember('current', this.#key, 'sessionStorage');
    }
    // Safari refuses a page that does this at every key.
    if (location.hash.slice(1) !== fragment) {
      history.replaceState(
        null,
        '',
        fragment ? `#${fragment}` : location.pathname + location.search,
      );
    }
    document.title = `${this.#name.value} · mx playground`;
    part('saved').textContent = this.#isUnsaved ? 'Not saved' : this.#key ? 'Saved' : '';
  }

  /** If two tabs showed different texts of one program, the next key would discard one of them. */
  #followOtherTab(): void {
    const [saved, model] = [load(this.#key ?? ''), this.#editor.getModel()];
    if (!saved || !model || this.#isUnsaved) {
      return;
    }
    this.#name.value = saved.name;
    if (saved.text !== model.getValue()) {
      this.#isFollowing = true;
      const edit = { range: model.getFullModelRange(), text: saved.text };
      model.pushEditOperations(null, [edit], () => null);
      this.#isFollowing = false;
    }
  }
}
