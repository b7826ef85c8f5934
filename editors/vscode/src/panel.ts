import * as vscode from 'vscode';

/** A webview loses its contents when hidden, so it asks for them each time that it loads. */
interface Ready {
  kind: 'ready';
}

/** One panel may open another, and a third column would leave neither any room. */
function columnForPanel(): vscode.ViewColumn {
  const { activeTab } = vscode.window.tabGroups.activeTabGroup;
  const isInPanel = activeTab?.input instanceof vscode.TabInputWebview;
  return isInPanel ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside;
}

/**
 * A webview beside the editor, which draws the last `View` that it was given and sends back the
 * user's `Action`s. It can be opened again after the user has closed it.
 */
export class Panel<View, Action extends { kind: string } = never> implements vscode.Disposable {
  readonly #acted = new vscode.EventEmitter<Action>();
  readonly #visibilityChanged = new vscode.EventEmitter<void>();
  readonly #closed = new vscode.EventEmitter<void>();
  readonly onAction = this.#acted.event;
  readonly onDidChangeVisibility = this.#visibilityChanged.event;
  readonly onDidClose = this.#closed.event;

  readonly #assets: vscode.Uri;
  readonly #name: string;
  #panel: vscode.WebviewPanel | undefined;
  #view: View | undefined;

  /** `name` is that of the script and the stylesheet in webview/. */
  constructor(extension: vscode.Uri, name: string) {
    this.#assets = vscode.Uri.joinPath(extension, 'out', 'webview');
    this.#name = name;
  }

  get visible(): boolean {
    return this.#panel?.visible ?? false;
  }

  open(title: string, { preserveFocus = false } = {}): void {
    if (this.#panel) {
      this.#panel.title = title;
      this.#panel.reveal(undefined, preserveFocus);
    } else {
      this.#panel = this.#create(title, preserveFocus);
    }
  }

  draw(view: View): void {
    this.#view = view;
    void this.#panel?.webview.postMessage(view);
  }

  close(): void {
    this.#panel?.dispose();
  }

  dispose(): void {
    this.close();
    vscode.Disposable.from(this.#acted, this.#visibilityChanged, this.#closed).dispose();
  }

  #create(title: string, preserveFocus: boolean): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      `mx.${this.#name}`,
      title,
      { viewColumn: columnForPanel(), preserveFocus },
      { enableScripts: true, localResourceRoots: [this.#assets] },
    );
    panel.webview.onDidReceiveMessage((message: Action | Ready) => this.#receive(message));
    panel.onDidChangeViewState(() => this.#visibilityChanged.fire());
    panel.onDidDispose(() => {
      this.#panel = this.#view = undefined;
      this.#closed.fire();
    });
    panel.webview.html = this.#html(panel.webview);
    return panel;
  }

  #receive(message: Action | Ready): void {
    if (message.kind !== 'ready') {
      this.#acted.fire(message as Action);
    } else if (this.#view) {
      this.draw(this.#view);
    }
  }

  #html(webview: vscode.Webview): string {
    const asset = webview.asWebviewUri(vscode.Uri.joinPath(this.#assets, this.#name)).toString();
    const nonce = crypto.randomUUID();
    const policy = [
      "default-src 'none'",
      "base-uri 'none'",
      "form-action 'none'",
      `style-src ${webview.cspSource}`,
      `script-src 'nonce-${nonce}'`,
    ];
    return `<!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <link rel="stylesheet" href="${asset}.css">
        </head>
        <body><script nonce="${nonce}" src="${asset}.js"></script></body>
      </html>`;
  }
}
