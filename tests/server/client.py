"""A small LSP client that drives the real server over stdio."""
import json
import os
import queue
import subprocess
import threading
import time

MX = os.environ.get("MX", "mx")
URI = "file:///work%20dir/a.mx"
PATIENCE = float(os.environ.get("MX_PATIENCE", "60"))
EVERYTHING = {"start": {"line": 0, "character": 0}, "end": {"line": 10**9, "character": 0}}

CAPABLE = {
    "workspace": {"codeLens": {"refreshSupport": True}, "inlayHint": {"refreshSupport": True}},
    "window": {"workDoneProgress": True, "showDocument": {"support": True}},
    "textDocument": {
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "completion": {"completionItem": {"snippetSupport": True}},
        "publishDiagnostics": {"relatedInformation": True, "tagSupport": {"valueSet": [1, 2]}},
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
            "isPreferredSupport": True,
        },
        "rename": {"prepareSupport": True},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "signatureHelp": {
            "signatureInformation": {"parameterInformation": {"labelOffsetSupport": True}}
        },
    },
}


def frame(message):
    body = message if isinstance(message, bytes) else json.dumps(message).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def unframe(stream):
    """Yields the messages of a stream that must hold nothing but protocol."""
    while header := stream.readline():
        name, length = header.split(b": ")
        assert name == b"Content-Length" and stream.readline() == b"\r\n", header
        yield json.loads(stream.read(int(length)).decode())


def position(line, character):
    return {"line": line, "character": character}


def span(line, character, end_line, end_character):
    return {"start": position(line, character), "end": position(end_line, end_character)}


def position_at(text, offset):
    before = text[:offset].split("\n")
    return position(len(before) - 1, len(before[-1].encode("utf-16-le")) // 2)


def range_of(text, part, occurrence=0):
    start = -1
    for _ in range(occurrence + 1):
        start = text.index(part, start + 1)
    return {"start": position_at(text, start), "end": position_at(text, start + len(part))}


class Failure(Exception):
    def __init__(self, error):
        super().__init__(error)
        self.code, self.message = error["code"], error["message"]


class Client:
    def __init__(self, capabilities=CAPABLE, settings=None, initialize=True, program=MX, **popen):
        self.process = subprocess.Popen(
            [program, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, **popen
        )
        self.incoming = queue.Queue()
        self.log = []  # everything that the server has sent
        self.methods = {}  # of our requests, by id
        self.responses = {}
        self.configuration = None
        self.version = 0
        self.refused = set()  # the methods that we answer with an error
        self.reader = threading.Thread(target=self._read, daemon=True)
        self.reader.start()
        if initialize:
            parameters = {"capabilities": capabilities, "initializationOptions": settings}
            self.server = self.request("initialize", parameters)["capabilities"]
            self.notify("initialized", {})

    def _read(self):
        try:
            for message in unframe(self.process.stdout):
                self.incoming.put(message)
        finally:
            self.incoming.put(None)

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send(self, **message):
        self.write(frame({"jsonrpc": "2.0", **message}))

    def notify(self, method, params=None):
        self.send(method=method, params=params)

    def start(self, method, params=None, id=None):
        id = len(self.methods) + 1 if id is None else id
        self.methods[id] = method
        self.send(id=id, method=method, params=params)
        return id

    def receive(self):
        message = self.incoming.get(timeout=PATIENCE)
        assert message is not None, "the server has ended"
        self.log.append(message)
        if "method" not in message:
            assert message["id"] not in self.responses or message["id"] is None, message
            self.responses[message["id"]] = message
        elif "id" in message and not self.process.stdin.closed:
            self.answer(message["id"], message["method"])
        return message

    def answer(self, id, method):
        if method in self.refused:
            self.send(id=id, error={"code": -32603, "message": "refused"})
        else:
            asks = method == "workspace/configuration"
            self.send(id=id, result=[self.configuration] if asks else None)

    def synchronise(self):
        """Returns once the server has our answers to all that our messages made it ask."""
        for _ in range(2):
            self.request("workspace/symbol", {"query": ""})

    def finish(self, id):
        while id not in self.responses:
            self.receive()
        if "error" in self.responses[id]:
            raise Failure(self.responses[id]["error"])
        return self.responses[id]["result"]

    def request(self, method, params=None):
        return self.finish(self.start(method, params))

    def sent(self, method):
        return [m.get("params") for m in self.log if m.get("method") == method]

    def wait_for(self, method, wanted=lambda params: True):
        """The latest matching notification or request, waiting for one if there is none."""
        while not (found := [params for params in self.sent(method) if wanted(params)]):
            self.receive()
        return found[-1]

    def eventually(self, ask, wanted):
        deadline = time.monotonic() + PATIENCE
        while not wanted(answer := ask()):
            assert time.monotonic() < deadline, answer
            time.sleep(0.005)
        return answer

    def open(self, text, uri=URI):
        self.version += 1
        document = {"uri": uri, "languageId": "mx", "version": self.version, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def change(self, text, range=None, uri=URI):
        self.version += 1
        self.notify(
            "textDocument/didChange",
            {
                "textDocument": {"uri": uri, "version": self.version},
                "contentChanges": [{"text": text, **({"range": range} if range else {})}],
            },
        )

    def ask(self, method, uri=URI, **params):
        prefix = "" if method.startswith("mx/") else "textDocument/"
        return self.request(prefix + method, {"textDocument": {"uri": uri}, **params})

    def start_command(self, command, **argument):
        params = {"command": command, "arguments": [{"uri": URI, **argument}]}
        return self.start("workspace/executeCommand", params)

    def command(self, command, **argument):
        return self.finish(self.start_command(command, **argument))

    def push(self, settings):
        self.notify("workspace/didChangeConfiguration", {"settings": settings})

    def configure(self, **settings):
        self.push({"mx": settings})

    def diagnostics(self, wanted=lambda found: True):
        """Those of the current version."""
        return self.wait_for(
            "textDocument/publishDiagnostics",
            lambda p: p.get("version") == self.version and wanted(p["diagnostics"]),
        )["diagnostics"]

    def titles(self, uri=URI):
        return [lens["command"]["title"] for lens in self.ask("codeLens", uri)]

    def labels(self, uri=URI):
        return [hint["label"] for hint in self.ask("inlayHint", uri, range=EVERYTHING)]

    def settle(self, uri=URI):
        """Waits until no lens awaits a result, and returns their titles."""
        return self.eventually(
            lambda: self.titles(uri),
            lambda titles: not any(t.endswith((" …", " on C…", " on E…", "O(…)")) for t in titles),
        )

    def wait(self):
        self.process.stdin.close()
        status = self.process.wait(timeout=PATIENCE)
        self.reader.join()
        self.process.stdout.close()
        return status

    def close(self):
        """Shuts down in order. Under a sanitizer, a leak or a race shows in the status."""
        assert self.request("shutdown") is None
        self.process.stdin.write(frame({"jsonrpc": "2.0", "method": "exit"}))
        assert (status := self.wait()) == 0, status
        assert self.methods.keys() <= self.responses.keys(), "a request has had no response"
