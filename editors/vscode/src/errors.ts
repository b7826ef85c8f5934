import * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';

const interruptions: number[] = [LSPErrorCodes.RequestCancelled, LSPErrorCodes.ContentModified];

/** Whether the user stopped a request, by cancelling it or by editing. They need no telling. */
export function wasInterrupted(error: unknown): boolean {
  return error instanceof ResponseError && interruptions.includes(error.code);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function showFailure(error: unknown): void {
  if (!wasInterrupted(error)) {
    void vscode.window.showWarningMessage(messageOf(error));
  }
}
