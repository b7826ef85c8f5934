import { failure, lookUp, notification, type Id, type Message } from './messages.ts';

const contentModified = -32801;
const requestFailed = -32803;

/** What is unfinished between the client and one instance, which a trap would leave hanging. */
export class Conversation {
  /** The methods of the client's requests, by id. */
  readonly #owedToClient = new Map<Id, string>();
  readonly #progress = new Set<unknown>();
  readonly #aliasPrefix: string;

  /** Each instance numbers its requests from 1, so those after the first are told apart. */
  constructor(generation: number) {
    this.#aliasPrefix = generation === 0 ? '' : `${generation}/`;
  }

  /** Gives the message as the instance should get it, or nothing if it answers an earlier one. */
  fromClient(message: Message): Message | undefined {
    const { id, method } = message;
    if (id === undefined || id === null) {
      return message;
    }
    if (method !== undefined) {
      this.#owedToClient.set(id, method);
      return message;
    }
    if (this.#aliasPrefix === '') {
      return message;
    }
    const [alias, prefix] = [String(id), this.#aliasPrefix];
    return alias.startsWith(prefix)
      ? { ...message, id: Number(alias.slice(prefix.length)) }
      : undefined;
  }

  /** Gives the message as the client should get it, or nothing if it answers a replayed request. */
  fromServer(message: Message): Message | undefined {
    const { id, method } = message;
    if (id === undefined || id === null) {
      if (method === '$/progress') this.#noteProgress(message.params);
      return message;
    }
    if (method === undefined) {
      this.#owedToClient.delete(id);
      return id === replayedId ? undefined : message;
    }
    return this.#aliasPrefix === '' ? message : { ...message, id: this.#aliasPrefix + String(id) };
  }

  /** What to tell the client once the instance has gone. */
  closingWords(reason: string): Message[] {
    // A client asks again by itself for what it draws, but the user must hear of a lost command.
    const failures = [...this.#owedToClient].map(([id, method]) => {
      const code = method.startsWith('textDocument/') ? contentModified : requestFailed;
      return failure(id, code, `mx stopped (${reason})`);
    });
    const ends = [...this.#progress].map((token) =>
      notification('$/progress', { token, value: { kind: 'end' } }),
    );
    return [...ends, ...failures];
  }

  #noteProgress(params: unknown): void {
    if (lookUp(params, 'value', 'kind') === 'end') {
      this.#progress.delete(lookUp(params, 'token'));
    } else {
      this.#progress.add(lookUp(params, 'token'));
    }
  }
}

/** The id that a request gets when it is replayed. */
export const replayedId = 'mx/replayed';
