// The browser's storage, which may be full or forbidden. Other pages of the same site share it.

const prefix = 'mx-playground/';

/** `localStorage` lasts, and `sessionStorage` is one tab's. Even naming them can throw. */
type Store = 'localStorage' | 'sessionStorage';

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function recall(key: string, store: Store = 'localStorage'): string | undefined {
  return attempt(() => self[store].getItem(prefix + key)) ?? undefined;
}

/** False if it could not be kept. */
export function remember(key: string, value: string, store: Store = 'localStorage'): boolean {
  attempt(() => self[store].setItem(prefix + key, value));
  return recall(key, store) === value;
}

export function forget(key: string): void {
  attempt(() => localStorage.removeItem(prefix + key));
}

export function keysUnder(folder: string): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys
    .filter((key) => key.startsWith(prefix + folder))
    .map((key) => key.slice(prefix.length));
}

export function recallJson(key: string): unknown {
  return attempt((): unknown => JSON.parse(recall(key) ?? ''));
}
