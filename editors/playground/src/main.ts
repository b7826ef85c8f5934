import * as lsp from 'vscode-languageserver-protocol';
import { registerActions, registerServerCommands } from './commands.ts';
import { showCosts, showPlots } from './costs.ts';
import { synchronise } from './editor/document.ts';
import { createEditor } from './editor/editor.ts';
import { provideReadingAids } from './editor/reading.ts';
import { provideResults } from './editor/results.ts';
import { provideWritingAids } from './editor/writing.ts';
import { connectDialog } from './page/dialogs.ts';
import { cycleFocusOnF6, enableSplitter } from './page/layout.ts';
import { notify } from './page/notice.ts';
import { Panel } from './page/panel.ts';
import { part } from './page/parts.ts';
import { offerHintSettings, offerTextSizes, offerThemes } from './page/preferences.ts';
import { showProblems, showProgress } from './page/status.ts';
import { PreludePane } from './prelude.ts';
import { Server } from './server.ts';
import { followLinks, offerSharing } from './sharing.ts';
import { Stepper } from './stepper.ts';
import { Desk } from './work/desk.ts';
import { offerExamples } from './work/examples.ts';
import { offerFiles } from './work/files.ts';
import './page/page.css';

const server = new Server();
offerThemes();
const editor = createEditor(part('editor'));
const panel = new Panel(() => editor.focus());
const stepper = new Stepper(editor, server, panel, new PreludePane(editor, server));
const desk = new Desk(editor);

function reportFailure(reason: string): void {
  part('problems').textContent = 'Not running';
  notify(`Programs cannot be run: ${reason}.`, { label: 'Reload', take: () => location.reload() });
}

/** Not before: Monaco would time the download as a slow answer, and delay every later request. */
function useCapabilities({ capabilities }: lsp.InitializeResult): void {
  registerServerCommands(server, capabilities.executeCommandProvider?.commands ?? []);
  provideResults(editor, server);
  provideWritingAids(server);
  provideReadingAids(server, capabilities);
  showProblems(editor);
}

server.onFailure(reportFailure);
server.connection.onNotification(lsp.ShowMessageNotification.type, ({ message }) =>
  notify(message),
);
// If that fails, so does the server.
server.initialized.then(useCapabilities, () => undefined);
editor.onDidChangeModel(() => panel.show(undefined));

synchronise(editor, server);
registerActions(editor, server);
showProgress(server);
showCosts(editor, server, panel);
showPlots(server, panel);

offerHintSettings(server);
offerTextSizes(editor);
offerExamples(desk);
offerFiles(desk);
offerSharing(desk, stepper);
connectDialog('help');
cycleFocusOnF6(editor);
enableSplitter();

followLinks(desk, stepper);
