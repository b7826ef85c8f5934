"""The native server as a process: its descriptors, signals and temporary files."""
import io
import os
import pathlib
import select
import shutil
import signal
import subprocess
import tempfile
import unittest
import urllib.parse

from case import FIB, ServerCase
from client import MX, PATIENCE, URI, Client, unframe
from test_process import GOODBYE, INITIALIZE, message

DOCUMENT = {"uri": URI}


def script(requests):
    """Each request is answered with about 100 KB."""
    opening = message("textDocument/didOpen", textDocument={**DOCUMENT, "text": FIB * 400})
    ids = range(10, 10 + requests)
    asks = (message("textDocument/semanticTokens/full", id, textDocument=DOCUMENT) for id in ids)
    return INITIALIZE + opening + b"".join(asks)


class Descriptors(ServerCase):
    def spawn(self):
        server = subprocess.Popen([MX, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.enterContext(server)
        self.addCleanup(server.kill)
        return server

    def test_any_of_them_may_be_closed(self):
        for closing, wanted in {"2>&-": (0, 2), "<&-": (1, 0), ">&-": (1, 0)}.items():
            command = ["sh", "-c", f'exec "$0" lsp {closing}', MX]
            done = subprocess.run(command, input=INITIALIZE + GOODBYE, capture_output=True)
            answers = list(unframe(io.BytesIO(done.stdout)))
            self.assertEqual((done.returncode, len(answers)), wanted, closing)

    def leave_unread(self):
        server = self.spawn()
        server.stdin.write(script(3) + GOODBYE)
        server.stdin.close()
        self.assertRaises(subprocess.TimeoutExpired, server.wait, timeout=1)
        return server

    def test_a_late_reader_gets_whole_replies(self):
        server = self.leave_unread()
        answered = [m["id"] for m in unframe(server.stdout) if "result" in m]
        self.assertEqual((answered, server.wait(PATIENCE)), ([1, 10, 11, 12, 9], 0))

    def test_replies_that_are_lost_are_no_success(self):
        server = self.leave_unread()
        server.stdout.close()
        self.assertEqual(server.wait(PATIENCE), 1)

    def test_a_client_that_does_not_read_is_made_to_wait(self):
        server = self.spawn()
        os.set_blocking(server.stdin.fileno(), False)
        # Each is answered with its own id, so the server cannot hold less than it takes.
        request = message("no/such", "x" * 2**20)
        taken = 0
        while select.select([], [server.stdin], [], 1)[1]:
            taken += os.write(server.stdin.fileno(), request[taken % len(request) :])
            self.assertLess(taken, 40 * 2**20)
        replies = unframe(server.stdout)
        for _ in range(taken // len(request)):
            self.assertEqual(len(next(replies)["id"]), 2**20)
        self.assertTrue(select.select([], [server.stdin], [], PATIENCE)[1])


class TextViews(ServerCase):
    def setUp(self):
        self.directory = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.environment = {**os.environ, "TMPDIR": str(self.directory)}

    def show_trace(self, client):
        text = client.command("mx.trace")["text"]
        uri = client.sent("window/showDocument")[-1]["uri"]
        path = pathlib.Path(urllib.parse.unquote(uri.removeprefix("file://")))
        self.assertEqual(path.read_text(encoding="utf-8"), text)
        return path

    def test_a_signal_removes_them(self):
        for number in signal.SIGTERM, signal.SIGHUP, signal.SIGINT:
            client = Client(
                env=self.environment, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
            )
            client.open("1 + 2")
            self.assertEqual(self.show_trace(client).parent.parent, self.directory)
            client.process.send_signal(number)
            self.assertEqual(client.process.wait(PATIENCE), -number)
            client.wait()
            self.assertEqual(list(self.directory.iterdir()), [])

    def test_their_directory_is_made_again(self):
        client = self.start("1 + 2", env=self.environment)
        shutil.rmtree(self.show_trace(client).parent)
        self.assertEqual(self.show_trace(client).parent.parent, self.directory)
        shutil.rmtree(self.directory)
        last = self.show_trace(client)
        self.doCleanups()
        self.assertFalse(last.parent.exists())


@unittest.skipUnless(
    os.path.exists("/proc/self/statm") and os.environ.get("MX_SANITIZER", "none") == "none",
    "only Linux tells, and a sanitizer keeps what is freed",
)
class Memory(ServerCase):
    def test_what_a_closed_file_took_is_given_back_once_the_user_stops(self):
        client = self.start("1 + 1")
        statm = pathlib.Path(f"/proc/{client.process.pid}/statm")

        def resident_mib():
            return int(statm.read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 2**20

        client.open("".join(f"x{i} = length [1 .. {i % 9}]\n" for i in range(3000)))
        client.settle()
        most = resident_mib()
        client.open("1 + 1")
        client.eventually(resident_mib, lambda size: size < most / 2)
