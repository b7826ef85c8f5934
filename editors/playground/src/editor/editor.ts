import { language, registerLanguage } from './language.ts';
import * as monaco from './monaco.ts';

const options: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  ariaLabel: 'Program. Press F6 to leave the editor.',
  placeholder: 'Try  fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)',
  automaticLayout: true,
  fixedOverflowWidgets: true,
  minimap: { enabled: false },
  padding: { top: 12, bottom: 48 },
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 16,
  overviewRulerBorder: false,
  renderLineHighlight: 'gutter',
  scrollBeyondLastLine: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  hideCursorInOverviewRuler: true,
  // Monaco draws the next line's lenses over a hint that has wrapped.
  wordWrap: 'off',
  guides: { indentation: false },
  'semanticHighlighting.enabled': true,
  // What is typed key by key must come out as it was typed.
  autoIndent: 'advanced',
  autoClosingBrackets: 'never',
  autoClosingQuotes: 'never',
  acceptSuggestionOnCommitCharacter: false,
  suggest: { selectionMode: 'never' },
  wordBasedSuggestions: 'off',
};

/** The part of a model that Monaco has but does not declare. */
interface Tokenised {
  tokenization: { forceTokenization: (line: number) => void };
}

function optionsIn(parent: HTMLElement): monaco.editor.IStandaloneEditorConstructionOptions {
  return { ...options, fontFamily: getComputedStyle(parent).getPropertyValue('--mx-code-font') };
}

/** An editor for text that can only be read. */
export function createReader(parent: HTMLElement, model: monaco.Model): monaco.Editor {
  const own = { model, readOnly: true, ariaLabel: 'The prelude. Press F6 to leave it.' };
  return monaco.editor.create(parent, { ...optionsIn(parent), ...own });
}

export function createEditor(parent: HTMLElement): monaco.Editor {
  self.MonacoEnvironment = { getWorker: () => new Worker('editor.worker.js') };
  registerLanguage();
  const editor = monaco.editor.create(parent, optionsIn(parent));
  takeFirstSuggestionOnTab(editor);
  // Monaco passes over the rules for Enter on a line that it has not yet tokenised.
  editor.onKeyDown(() => {
    const model = editor.getModel() as Tokenised | null;
    model?.tokenization.forceTokenization(editor.getPosition()?.lineNumber ?? 1);
  });
  return editor;
}

/** No suggestion is chosen until the user chooses one, so Enter is safe. Tab still completes. */
function takeFirstSuggestionOnTab(editor: monaco.Editor): void {
  const take = () => {
    editor.trigger('keyboard', 'selectFirstSuggestion', null);
    editor.trigger('keyboard', 'acceptSelectedSuggestion', null);
  };
  const when = 'suggestWidgetVisible && !suggestWidgetHasFocusedSuggestion && !inSnippetMode';
  editor.addCommand(monaco.KeyCode.Tab, take, when);
}

/** Each program gets a model of its own, so that Undo never brings back another's text. */
export function replaceText(editor: monaco.Editor, text: string): void {
  const previous = editor.getModel();
  const model = monaco.editor.createModel(text, language);
  const bracketColorizationOptions = { enabled: false, independentColorPoolPerBracketType: false };
  model.updateOptions({
    tabSize: 2,
    indentSize: 2,
    insertSpaces: true,
    bracketColorizationOptions,
  });
  editor.setModel(model);
  previous?.dispose();
}
