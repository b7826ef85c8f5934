// The commands of the palette, the context menu and the keys. Each aims one of the server's
// commands at the active editor. The language client registers those under their own ids.

import * as vscode from 'vscode';
import { activeEditor, toProtocolRange, uriOf } from './documents.ts';
import { showFailure } from './errors.ts';
import type { Server } from './server/server.ts';
import type { Machine, Range, ServerCommand, Subject } from '../../views/protocol.ts';

interface EditorCommand {
  sends: ServerCommand;
  /** What it acts on, if not the whole document. */
  aim?: (editor: vscode.TextEditor, server: Server) => Range | Promise<Range>;
  machine?: Machine;
  /** What to say if the server answers `false`. */
  refusal?: string;
}

const noCalls = 'Put the cursor in a function that has been called.';

const editorCommands: Record<string, EditorCommand> = {
  'mx.runOnC': { sends: 'mx.run', aim: selectionOrDefinition, machine: 'c' },
  'mx.runOnE': { sends: 'mx.run', aim: selectionOrDefinition, machine: 'e' },
  'mx.traceSelection': { sends: 'mx.trace', aim: selectionOrDefinition },
  'mx.showCost': { sends: 'mx.cost', aim: selectionOrDefinition },
  'mx.measureGrowth': { sends: 'mx.growth', aim: selectionOrDefinition },
  'mx.showNextCall': { sends: 'mx.nextCall', aim: selection, refusal: noCalls },
  'mx.showPreviousCall': { sends: 'mx.previousCall', aim: selection, refusal: noCalls },
  'mx.clearPins': { sends: 'mx.clear', aim: selectionOrDefinition },
  'mx.clearAllPins': { sends: 'mx.clear' },
};

export function registerEditorCommands(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(editorCommands).map(([id, command]) =>
      vscode.commands.registerCommand(id, () => perform(server, command).catch(showFailure)),
    ),
  );
}

async function perform(server: Server, command: EditorCommand): Promise<void> {
  const editor = activeEditor();
  if (!editor) {
    return;
  }
  const subject: Subject = {
    uri: uriOf(editor.document),
    range: await command.aim?.(editor, server),
    machine: command.machine,
  };
  const result = await server.execute(command.sends, [subject]);
  if (result === false && command.refusal) {
    void vscode.window.showInformationMessage(command.refusal);
  }
}

function selection(editor: vscode.TextEditor): Range {
  return toProtocolRange(editor.selection);
}

async function selectionOrDefinition(editor: vscode.TextEditor, server: Server): Promise<Range> {
  const range = selection(editor);
  if (!editor.selection.isEmpty) {
    return range;
  }
  let enclosing = await server.selectionRange(uriOf(editor.document), range.start);
  while (enclosing?.parent) {
    enclosing = enclosing.parent;
  }
  return enclosing?.range ?? range;
}
