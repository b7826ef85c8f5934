import * as vscode from 'vscode';
import { messageOf, wasInterrupted } from '../../views/errors.ts';

export function showFailure(error: unknown): void {
  if (!wasInterrupted(error)) {
    void vscode.window.showWarningMessage(messageOf(error));
  }
}
