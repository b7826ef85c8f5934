export interface Debounced {
  trigger: () => void;
  dispose: () => void;
}

/** Calls `action` once the triggers have paused for `delayMs`. */
export function debounce(delayMs: number, action: () => void): Debounced {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    trigger: () => {
      clearTimeout(timer);
      timer = setTimeout(action, delayMs);
    },
    dispose: () => clearTimeout(timer),
  };
}
