import * as vscode from 'vscode';
import { editorsOf, toEditorRange } from '../documents.ts';
import type { Range } from '../../../views/protocol.ts';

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

export function reveal(uri: string, range: Range): void {
  for (const editor of editorsOf(uri)) {
    editor.revealRange(toEditorRange(range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}
