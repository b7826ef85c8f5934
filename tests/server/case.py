import json
import os
import pathlib
import unittest
import uuid

from client import Client, Failure

EXAMPLES = pathlib.Path(__file__).parents[2] / "examples"
FIB = "fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\n"
SPIN = "spin n = spin n\n"
# So that a loop ends only by being cancelled.
ENDLESS = {"budget": {"runSteps": 10**15, "liveSteps": 10**5}}


def keep_transcript(client):
    """Saves what the server sent, for checking against the protocol's published types."""
    if directory := os.environ.get("MX_TRANSCRIPTS"):
        messages = [
            {"answers": client.methods.get(m.get("id")), **m} if "method" not in m else m
            for m in client.log
        ]
        pathlib.Path(directory, f"{uuid.uuid4()}.json").write_text(json.dumps(messages))


class ServerCase(unittest.TestCase):
    maxDiff = None

    def start(self, text=None, **options):
        """A server that must shut down cleanly when the test ends."""
        client = Client(**options)
        self.addCleanup(client.process.kill)
        self.addCleanup(keep_transcript, client)
        self.addCleanup(client.close)
        if text is not None:
            client.open(text)
        return client

    def assertFails(self, code, call, *arguments, **named):
        with self.assertRaises(Failure) as caught:
            call(*arguments, **named)
        self.assertEqual(caught.exception.code, code)
        return caught.exception.message
