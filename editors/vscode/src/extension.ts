import * as vscode from 'vscode';
import { registerEditorCommands } from './commands.ts';
import { registerCostPanel } from './cost.ts';
import { registerFileCommands } from './files.ts';
import { registerGrowthPanel } from './growth.ts';
import { registerMachineSwitch } from './machineSwitch.ts';
import { outdentAfterBlankLines } from './outdent.ts';
import { markPins } from './pins.ts';
import { providePrelude } from './prelude.ts';
import { reportSelections } from './selection.ts';
import type { Launchers } from './server/launcher.ts';
import { Server } from './server/server.ts';
import { Stepper } from './stepper/stepper.ts';

let server: Server | undefined;

export function activateWith(context: vscode.ExtensionContext, launchers: Launchers): void {
  const output = vscode.window.createOutputChannel('MinHS', { log: true });
  server = new Server(launchers, output);
  context.subscriptions.push(
    output,
    server,
    vscode.commands.registerCommand('mx.showOutput', () => output.show()),
    vscode.commands.registerCommand('mx.restartServer', () => server?.restart()),
    vscode.commands.registerCommand('mx.getStarted', () => openWalkthrough(context)),
    registerFileCommands(),
    registerEditorCommands(server),
    registerMachineSwitch(),
    reportSelections(server),
    markPins(server),
    providePrelude(server),
    outdentAfterBlankLines(),
    registerCostPanel(context.extensionUri, server),
    registerGrowthPanel(context.extensionUri, server),
    new Stepper(context, server),
  );
  void server.restart();
}

function openWalkthrough({ extension }: vscode.ExtensionContext): Thenable<unknown> {
  return vscode.commands.executeCommand(
    'workbench.action.openWalkthrough',
    `${extension.id}#start`,
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
