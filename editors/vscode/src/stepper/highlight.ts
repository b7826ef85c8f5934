import * as vscode from 'vscode';
import { editorsOf, toEditorRange } from '../documents.ts';
import type { Location, Range } from '../../../views/protocol.ts';

/** Marks one range, in every editor that shows its document. */
export class Highlight implements vscode.Disposable {
  readonly #decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('mx.stepperHighlight'),
    borderRadius: '2px',
    overviewRulerColor: new vscode.ThemeColor('mx.stepperHighlight'),
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });

  show(uri: string, range: Range): void {
    this.clear();
    for (const editor of editorsOf(uri)) {
      editor.setDecorations(this.#decoration, [toEditorRange(range)]);
    }
  }

  clear(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.#decoration, []);
    }
  }

  dispose(): void {
    this.#decoration.dispose();
  }
}

/** The source and the prelude take turns in one column, unless each has its own. */
export async function reveal({ uri, range }: Location, previousUri: string): Promise<void> {
  const viewColumn = editorsOf(previousUri)[0]?.viewColumn;
  if (viewColumn && editorsOf(uri).length === 0) {
    // A preview would close the source's tab, and so end the trace.
    const options = { viewColumn, preserveFocus: true, preview: false };
    await vscode.window.showTextDocument(vscode.Uri.parse(uri), options);
  }
  for (const editor of editorsOf(uri)) {
    editor.revealRange(toEditorRange(range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}
