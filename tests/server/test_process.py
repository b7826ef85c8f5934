"""The protocol's framing and life cycle, and the process's."""
import io
import json
import resource
import subprocess
import tempfile

from case import ENDLESS, FIB, SPIN, ServerCase
from client import EVERYTHING, MX, PATIENCE, URI, Client, frame, position, unframe


def message(method, id=None, **params):
    return frame(
        {"jsonrpc": "2.0", "method": method, "params": params, **({"id": id} if id else {})}
    )


INITIALIZE = message("initialize", 1, capabilities={})
GOODBYE = message("shutdown", 9) + message("exit")


def serve(stdin=None, **options):
    done = subprocess.run(
        [MX, "lsp", "--stdio"], stdin=stdin, stdout=subprocess.PIPE, timeout=PATIENCE, **options
    )
    return done.returncode, {m.get("id"): m for m in unframe(io.BytesIO(done.stdout))}


class Framing(ServerCase):
    def test_a_byte_at_a_time_with_other_headers(self):
        client = self.start()
        body = json.dumps(
            {"jsonrpc": "2.0", "id": "é", "method": "workspace/symbol", "params": {"query": ""}}
        )
        data = b"Content-Type: x\r\ncontent-length: %d\r\n\r\n%s" % (len(body), body.encode())
        for byte in data:
            client.write(bytes([byte]))
        self.assertEqual(client.finish("é"), [])

    def test_an_oversized_message_is_refused_and_skipped(self):
        client = self.start()
        client.write(frame(b" " * (32 * 2**20 + 1)))
        self.assertIn("32 MiB", self.assertFails(-32700, client.finish, None))
        self.assertEqual(client.request("workspace/symbol", {"query": ""}), [])

    def test_bad_messages_get_their_codes_and_the_server_goes_on(self):
        client = self.start("main = 1")
        bad = {
            b"{not json": -32700,
            b"[" * 10**5: -32700,
            b"[]": -32600,
            b'{"id": {}, "method": "x"}': -32600,
        }
        for body, code in bad.items():
            client.responses.pop(None, None)
            client.write(frame(body))
            self.assertFails(code, client.finish, None)
        self.assertFails(-32601, client.request, "no/such")
        self.assertFails(-32601, client.request, "textDocument/didOpen")
        client.notify("no/such")
        client.notify("textDocument/didChange", {"textDocument": {"uri": URI}, "contentChanges": 7})
        self.assertIn("contentChanges", client.wait_for("window/logMessage")["message"])
        self.assertIn("▶ E 1 step", client.settle())

    def test_parameters_of_the_wrong_type(self):
        client = self.start("main = 1")
        self.assertFails(-32602, client.request, "textDocument/hover", None)
        self.assertFails(-32602, client.request, "textDocument/hover", {"textDocument": {"uri": 7}})
        self.assertFails(-32602, client.ask, "hover", position={"line": "0", "character": 0})
        self.assertFails(-32602, client.ask, "inlayHint", range=[])
        self.assertFails(-32602, client.ask, "rename", position=position(0, 0), newName=3)
        self.assertFails(-32602, client.ask, "selectionRange", positions=[position(0, 0), 1])
        self.assertFails(-32602, client.ask, "mx/trace", move="sideways")
        self.assertFails(-32602, client.command, "mx.run", machine="z")
        self.assertFails(-32602, client.command, "mx.nothing")
        self.assertFails(-32602, client.request, "workspace/executeCommand", {"command": "mx.run"})


class LifeCycle(ServerCase):
    def test_before_initialize_and_after_shutdown(self):
        client = Client(initialize=False)
        self.assertFails(-32002, client.ask, "codeLens")
        client.request("initialize", {"capabilities": {}})
        self.assertFails(-32600, client.request, "initialize", {"capabilities": {}})
        client.request("shutdown")
        self.assertFails(-32600, client.ask, "codeLens")
        self.assertEqual(client.wait(), 0)

    def test_the_status_says_whether_it_was_shut_down(self):
        self.assertEqual(serve(input=INITIALIZE + GOODBYE)[0], 0)
        self.assertEqual(serve(input=INITIALIZE + message("exit"))[0], 1)
        self.assertEqual(serve(input=INITIALIZE)[0], 1)

    def test_stdin_may_be_a_file_or_nothing(self):
        self.assertEqual(serve(subprocess.DEVNULL), (1, {}))
        with tempfile.TemporaryFile() as script:
            document = {"uri": URI, "version": 1, "text": "1 + 1"}
            script.write(INITIALIZE + message("textDocument/didOpen", textDocument=document))
            script.write(message("textDocument/documentSymbol", 2, textDocument=document) + GOODBYE)
            script.seek(0)
            status, answers = serve(script)
        self.assertEqual((status, answers[2]["result"], answers[9]["result"]), (0, [], None))

    def test_stdout_may_be_a_file(self):
        with tempfile.TemporaryFile() as output:
            subprocess.run([MX, "lsp"], input=INITIALIZE + GOODBYE, stdout=output, check=True)
            output.seek(0)
            self.assertEqual([m["id"] for m in unframe(output)], [1, 9])

    def test_a_closed_stdout_ends_it_without_a_signal(self):
        with subprocess.Popen([MX, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
            server.stdout.close()
            server.stdin.write(INITIALIZE)
            server.stdin.flush()
            self.assertEqual(server.wait(timeout=PATIENCE), 1)

    def test_it_ends_when_the_editor_dies_in_mid_evaluation(self):
        client = Client(settings={"budget": {"runSteps": 10**15, "liveSteps": 10**15}})
        client.open(SPIN + "main = spin 0")
        client.start_command("mx.run")
        client.wait_for("$/progress")
        self.assertEqual(client.wait(), 1)

    def test_shutdown_answers_a_run_that_would_never_end(self):
        client = Client(settings=ENDLESS)
        client.open(SPIN + "main = spin 0")
        run = client.start_command("mx.run")
        client.close()
        self.assertFails(-32800, client.finish, run)

    def test_a_client_may_write_everything_before_it_reads(self):
        document = {"uri": URI, "version": 1, "text": FIB * 50}
        asks = b"".join(
            message("textDocument/semanticTokens/full", id, textDocument=document)
            for id in range(10, 1500)
        )
        with subprocess.Popen([MX, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
            server.stdin.write(
                INITIALIZE + message("textDocument/didOpen", textDocument=document) + asks
            )
            server.stdin.flush()
            self.assertTrue(any(m.get("id") == 1499 for m in unframe(server.stdout)))
            server.stdin.close()

    def test_its_stacks_do_not_depend_on_the_limit_it_inherits(self):
        def shrink():
            resource.setrlimit(resource.RLIMIT_STACK, (256 * 1024,) * 2)

        client = self.start(
            "f x = " + " + ".join(["x"] * 20000) + "\nmain = f 1", preexec_fn=shrink
        )
        self.assertIn("▶ C 80,002 steps", client.settle())
        self.assertEqual(len(client.ask("inlayHint", range=EVERYTHING)), 1)
