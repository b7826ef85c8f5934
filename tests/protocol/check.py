#!/usr/bin/env python3
"""check.py DIRECTORY: checks the server tests' transcripts against the protocol's published types.

Each message becomes a typed constant for tsc, which the VS Code extension's packages provide.
"""
import json
import pathlib
import subprocess
import sys
import tempfile

EDITORS = pathlib.Path(__file__).resolve().parents[2] / "editors"
RESULTS = {
    "initialize": "InitializeResult",
    "workspace/symbol": "SymbolInformation[]",
    "textDocument/codeAction": "CodeAction[] | lsp.Command[]",
    "textDocument/codeLens": "CodeLens[]",
    "textDocument/completion": "CompletionList",
    "textDocument/definition": "Location",
    "textDocument/documentHighlight": "DocumentHighlight[]",
    "textDocument/documentSymbol": "DocumentSymbol[] | lsp.SymbolInformation[]",
    "textDocument/foldingRange": "FoldingRange[]",
    "textDocument/formatting": "TextEdit[]",
    "textDocument/hover": "Hover",
    "textDocument/inlayHint": "InlayHint[]",
    "textDocument/prepareRename": "Range",
    "textDocument/references": "Location[]",
    "textDocument/rename": "WorkspaceEdit",
    "textDocument/selectionRange": "SelectionRange[]",
    "textDocument/semanticTokens/full": "SemanticTokens",
    "textDocument/semanticTokens/range": "SemanticTokens",
    "textDocument/signatureHelp": "SignatureHelp",
}
PARAMETERS = {
    "$/progress": "ProgressParams",
    "client/registerCapability": "RegistrationParams",
    "textDocument/publishDiagnostics": "PublishDiagnosticsParams",
    "window/logMessage": "LogMessageParams",
    "window/showDocument": "ShowDocumentParams",
    "window/showMessage": "ShowMessageParams",
    "window/workDoneProgress/create": "WorkDoneProgressCreateParams",
    "workspace/applyEdit": "ApplyWorkspaceEditParams",
    "workspace/configuration": "ConfigurationParams",
}
# These have no payload, or one that the protocol leaves to us, as it does all under `mx/`.
UNTYPED = {"shutdown", "workspace/executeCommand"}
UNTYPED |= {"workspace/codeLens/refresh", "workspace/inlayHint/refresh", None}
PRELUDE = """import type * as lsp from 'vscode-languageserver-protocol';
declare module 'vscode-languageserver-protocol' {
  interface ProgressParams {
    token: lsp.ProgressToken;
    value: lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressReport | lsp.WorkDoneProgressEnd;
  }
}
"""
ENUMERATIONS = {
    "kind",
    "severity",
    "type",
    "tags",
    "insertTextFormat",
    "change",
    "positionEncoding",
}


def shape(value, key=None):
    """What the types can see of a value, so that each distinct form is checked once."""
    if isinstance(value, dict):
        return frozenset((name, shape(part, name)) for name, part in value.items())
    if isinstance(value, list):
        return ("list", frozenset(shape(part, key) for part in value))
    return value if key in ENUMERATIONS else type(value)


def distinct_payloads(directory):
    payloads = {}
    for path in directory.glob("*.json"):
        for message in json.loads(path.read_text()):
            method = message.get("method", message.get("answers"))
            payload = message.get("params", message.get("result"))
            if payload is not None and method not in UNTYPED and not method.startswith("mx/"):
                known = payloads.setdefault({**RESULTS, **PARAMETERS}[method], {})
                form = shape(payload)
                known[form] = min(
                    known.get(form, json.dumps(payload)), json.dumps(payload), key=len
                )
    return payloads


def type_errors(constants):
    with tempfile.TemporaryDirectory(dir=EDITORS / "node_modules") as directory:
        lines = [
            f"export const m{i}: lsp.{name} = {text};" for i, (name, text) in enumerate(constants)
        ]
        pathlib.Path(directory, "messages.ts").write_text(PRELUDE + "\n".join(lines))
        options = {
            "strict": True,
            "noEmit": True,
            "skipLibCheck": True,
            "module": "nodenext",
            "types": [],
        }
        config = {"compilerOptions": options, "files": ["messages.ts"]}
        pathlib.Path(directory, "tsconfig.json").write_text(json.dumps(config))
        command = [EDITORS / "node_modules/.bin/tsc", "-p", directory]
        return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def main(directory):
    payloads = distinct_payloads(pathlib.Path(directory))
    unseen = {*RESULTS.values(), *PARAMETERS.values()} - payloads.keys()
    misspelt = (
        "InlayHint",
        '{"position": {"line": 0, "character": 0}, "label": "", "toolTip": ""}',
    )
    faults = {
        "the tests bring out every kind of message": ", ".join(unseen),
        "every message has its published type": type_errors(
            [(name, text) for name, known in payloads.items() for text in known.values()]
        ),
        "a misspelt field is caught": "" if "toolTip" in type_errors([misspelt]) else "it passed",
    }
    print(f"1..{len(faults)}")
    for number, (name, fault) in enumerate(faults.items(), 1):
        print(f"{'not ok' if fault else 'ok'} {number} - {name}")
        print("".join(f"# {line}\n" for line in fault.splitlines()), end="")
    return any(faults.values())


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
