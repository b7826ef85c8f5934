/** The text of each file in examples/, by name, with the tour first. The bundler fills it in. */
declare const EXAMPLES: Record<string, string>;

export const examples = Object.entries(EXAMPLES).map(([name, text]) => ({
  name,
  text,
  /** The first sentence of its opening comment. */
  summary: /^-- (.*?\.)(?:\s|$)/.exec(text)?.[1] ?? '',
}));
