import * as monaco from './monaco.ts';

/** The variable in theme.css for each kind of token, and for each part of the editor. */
const tokenColours = {
  '': 'text',
  variable: 'text',
  parameter: 'text',
  comment: 'comment',
  keyword: 'keyword',
  function: 'function',
  type: 'type',
  typeParameter: 'type',
  enumMember: 'type',
  number: 'literal',
  string: 'literal',
  operator: 'muted',
};

const partColours = {
  'editor.background': 'background',
  'editor.foreground': 'text',
  'editorLineNumber.foreground': 'faint',
  'editorLineNumber.activeForeground': 'text',
  'editor.lineHighlightBackground': 'background',
  'editorCodeLens.foreground': 'muted',
  'editorLink.activeForeground': 'focus',
  'editorInlayHint.foreground': 'result',
  'editorInlayHint.background': 'result-background',
  'editorInlayHint.typeForeground': 'type',
  'editorInlayHint.typeBackground': 'raised',
  'editorInlayHint.parameterForeground': 'failure',
  'editorInlayHint.parameterBackground': 'raised',
  'editor.wordHighlightBackground': 'hover',
  'editor.wordHighlightTextBackground': 'hover',
  'editor.wordHighlightStrongBackground': 'hover',
  'scrollbarSlider.background': 'border',
  'editorWidget.background': 'raised',
  'editorWidget.border': 'border',
  'editor.placeholder.foreground': 'comment',
};

/** Gives the editor the colours that the page has now. */
export function followPageColours(dark: boolean): void {
  const style = getComputedStyle(document.documentElement);
  // Monaco takes no colour of three digits, which is what a minifier makes of some.
  const colour = (name: string) =>
    style
      .getPropertyValue(`--mx-${name}`)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  monaco.editor.defineTheme('mx', {
    base: dark ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(tokenColours).map(([token, name]) => ({
      token,
      foreground: colour(name),
    })),
    colors: Object.fromEntries(
      Object.entries(partColours).map(([part, name]) => [part, colour(name)]),
    ),
  });
  monaco.editor.setTheme('mx');
}
