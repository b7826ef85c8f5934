import * as vscode from 'vscode';
import { registerEditorCommands } from './commands.ts';
import { registerGrowthPanel } from './growth.ts';
import { registerMachineSwitch } from './machineSwitch.ts';
import { reportSelections } from './selection.ts';
import { Server } from './server.ts';
import { Stepper } from './stepper/stepper.ts';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel('MinHS', { log: true });
  server = new Server(context.extensionUri, output);
  context.subscriptions.push(
    output,
    server,
    vscode.commands.registerCommand('mx.showOutput', () => output.show()),
    vscode.commands.registerCommand('mx.restartServer', () => server?.restart()),
    registerEditorCommands(server),
    registerMachineSwitch(),
    reportSelections(server),
    registerGrowthPanel(context.extensionUri, server),
    new Stepper(context.extensionUri, server),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
