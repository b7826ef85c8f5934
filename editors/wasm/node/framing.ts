// Finds messages in a stream, by the rules of lsp/wire/framing.c. It is done out here because the
// journal must see each message, and must not lose its place in the stream when an instance traps.

const maxMessageBytes = 32 * 2 ** 20;
const keptHeaderLength = 512;
const newline = 0x0a;

/** It need not start its line: that finds the way back after a body of the wrong length. */
const lengthHeader = /(?<!-)content-length:(?:[ \t]*(\d+)[ \t]*$)?/i;

export interface Recipient {
  body: (text: string) => void;
  problem: (description: string) => void;
}

export function frame(body: string): string {
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

export class Framing {
  readonly #recipient: Recipient;
  #line = '';
  #hasHeaders = false;
  #length: number | undefined;
  /** How much of a body is still to come. */
  #awaited = 0;
  /** What has come of it, unless it is being skipped. */
  #chunks: Buffer[] | undefined;

  constructor(recipient: Recipient) {
    this.#recipient = recipient;
  }

  feed(bytes: Buffer): void {
    while (bytes.length > 0) {
      bytes = bytes.subarray(this.#awaited > 0 ? this.#feedBody(bytes) : this.#feedLine(bytes));
    }
  }

  #feedLine(bytes: Buffer): number {
    const end = bytes.indexOf(newline);
    const part = bytes.toString('latin1', 0, end < 0 ? undefined : end).replaceAll('\r', '');
    this.#line = (this.#line + part).slice(-keptHeaderLength);
    if (end < 0) {
      return bytes.length;
    }
    if (this.#line) {
      this.#readHeader();
    } else if (this.#hasHeaders) {
      this.#startBody();
    }
    this.#line = '';
    return end + 1;
  }

  #readHeader(): void {
    const match = lengthHeader.exec(this.#line);
    this.#hasHeaders = true;
    if (match) {
      this.#length = match[1] === undefined ? undefined : Number(match[1]);
    }
  }

  #startBody(): void {
    const length = this.#length;
    this.#hasHeaders = false;
    this.#length = this.#chunks = undefined;
    this.#awaited = length ?? 0;
    if (length === undefined) {
      this.#recipient.problem('the message has no valid Content-Length');
    } else if (length > maxMessageBytes) {
      this.#recipient.problem('the message is larger than the limit of 32 MiB');
    } else if (length === 0) {
      this.#recipient.body('');
    } else {
      this.#chunks = [];
    }
  }

  #feedBody(bytes: Buffer): number {
    const chunk = bytes.subarray(0, this.#awaited);
    this.#chunks?.push(chunk);
    this.#awaited -= chunk.length;
    if (this.#awaited === 0 && this.#chunks) {
      this.#recipient.body(Buffer.concat(this.#chunks).toString());
    }
    return chunk.length;
  }
}
