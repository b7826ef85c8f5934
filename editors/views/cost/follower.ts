import { debounce } from '../debounce.ts';
import type { Cost, CostParams } from '../protocol.ts';

const editDelayMs = 300;

/** Keeps a view up with the edits to its function. While that is broken, the view stays as it is. */
export class CostFollower {
  readonly #edited = debounce(editDelayMs, () => void this.#update());
  readonly #ask: (params: CostParams) => Promise<Partial<Cost> | null>;
  readonly #draw: (cost: Cost) => void;
  #shown: Cost | undefined;

  constructor(
    ask: (params: CostParams) => Promise<Partial<Cost> | null>,
    draw: (cost: Cost) => void,
  ) {
    this.#ask = ask;
    this.#draw = draw;
  }

  show(cost: Cost): void {
    this.#shown = cost;
    this.#draw(cost);
  }

  noteEdit(uri: string | undefined): void {
    if (this.#shown && uri === this.#shown.uri) {
      this.#edited.trigger();
    }
  }

  stop(): void {
    this.#shown = undefined;
    this.#edited.dispose();
  }

  async #update(): Promise<void> {
    const shown = this.#shown;
    if (shown) {
      const { uri, name, machine } = shown;
      // It fails if the next edit overtakes it, and that edit asks again.
      const cost = await this.#ask({ textDocument: { uri }, name, machine }).catch(() => null);
      if (cost?.headline && this.#shown === shown) {
        this.show(cost as Cost);
      }
    }
  }
}
