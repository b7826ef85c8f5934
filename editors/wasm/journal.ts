import { lookUp, notification, type Message } from './messages.ts';

interface OpenDocument {
  /** Its `didOpen`, and then the edits as they came: only the server knows what a column counts. */
  messages: Message[];
  /** How often it has been set aside since the user last did anything. */
  strikes: number;
  setAside: boolean;
}

const setUpMethods = ['initialize', 'initialized', 'workspace/didChangeConfiguration'];

function diagnose(uri: string, ...problems: string[]): Message {
  const start = { line: 0, character: 0 };
  const range = { start, end: { line: 1, character: 0 } };
  const diagnostics = problems.map((message) => ({ range, severity: 1, source: 'mx', message }));
  return notification('textDocument/publishDiagnostics', { uri, diagnostics });
}

/**
 * What a client has told the server, from which a new instance can be brought to the same state.
 * A document that would make each new instance trap is set aside, until the user edits it.
 */
export class Journal {
  readonly #tellClient: (message: Message) => void;
  readonly #setUp: Message[] = [];
  /** In the order of their latest edits. */
  readonly #documents = new Map<string, OpenDocument>();
  #trappedUnprompted = false;

  constructor(tellClient: (message: Message) => void) {
    this.#tellClient = tellClient;
  }

  /** Notes a message from the client. Gives those that the running instance should get for it. */
  record(message: Message): Message[] {
    const uri = lookUp(message.params, 'textDocument', 'uri');
    if (setUpMethods.includes(message.method ?? '')) {
      this.#setUp.push(message);
    } else if (message.method === 'workspace/executeCommand') {
      this.#notePrompt();
    } else if (typeof uri === 'string') {
      return this.#recordForDocument(uri, message);
    }
    return [message];
  }

  replay(): Message[] {
    return [...this.#setUp, ...this.#active().flatMap(([, { messages }]) => messages)];
  }

  /**
   * Notes a trap. If it is the second with nothing from the user between, replaying would loop, so
   * a document is set aside. Which one is to blame is not known: each gets its turn, and those
   * tried before get one more chance. False if there is none left to blame.
   */
  noteTrap(reason: string): boolean {
    if (!this.#trappedUnprompted) {
      this.#trappedUnprompted = true;
      return true;
    }
    const [suspect] = this.#active()
      .reverse()
      .sort(([, a], [, b]) => a.strikes - b.strikes);
    if (!suspect) {
      return false;
    }
    for (const document of this.#documents.values()) {
      document.setAside &&= document.strikes > 1;
    }
    const [uri, document] = suspect;
    document.setAside = true;
    document.strikes++;
    const problem = `mx stopped on this file (${reason}). It will try again when you edit it.`;
    this.#tellClient(diagnose(uri, problem));
    return true;
  }

  #active(): [string, OpenDocument][] {
    return [...this.#documents].filter(([, document]) => !document.setAside);
  }

  #notePrompt(): void {
    this.#trappedUnprompted = false;
    this.#documents.forEach((document) => (document.strikes = 0));
  }

  #recordForDocument(uri: string, message: Message): Message[] {
    const known = this.#documents.get(uri);
    if (message.method === 'textDocument/didOpen') {
      this.#touch(uri, [message]);
    } else if (message.method === 'textDocument/didChange' && known) {
      addEdit(known.messages, message);
      this.#touch(uri, known.messages);
      return known.setAside ? known.messages : [message];
    } else if (message.method === 'textDocument/didClose' && known) {
      this.#documents.delete(uri);
      if (known.setAside) this.#tellClient(diagnose(uri));
    }
    return [message];
  }

  #touch(uri: string, messages: Message[]): void {
    this.#notePrompt();
    this.#documents.delete(uri);
    this.#documents.set(uri, { messages, strikes: 0, setAside: false });
  }
}

/** Adds an edit in place. One that gives the whole text makes all that came before needless. */
function addEdit(messages: Message[], edit: Message): void {
  const change = lookUp(edit.params, 'contentChanges', '0');
  const text = lookUp(change, 'text');
  if (typeof text === 'string' && !lookUp(change, 'range')) {
    const textDocument = { ...(lookUp(messages[0]?.params, 'textDocument') as object), text };
    messages.splice(0, Infinity, notification('textDocument/didOpen', { textDocument }));
  }
  messages.push(edit);
}
