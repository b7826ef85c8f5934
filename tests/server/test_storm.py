"""Edits, runs, cancels and closes at random. It is mostly for the sanitizers to watch."""
import random

from case import FIB, SPIN, ServerCase
from client import EVERYTHING, range_of

URIS = ["untitled:1", "untitled:2", "untitled:3"]


def text_for(pick):
    size, seed, operand = pick.randint(1, 22), pick.randint(1, 3), pick.choice("1(x")
    return f"{FIB}{SPIN}a = fib {size}\nb = spin {seed}\nc = a + {operand}\n"


def act(client, pick, uri):
    document = {"textDocument": {"uri": uri}}
    where = range_of(text_for(pick), pick.choice(["n - 1", "a =", "b =", "fib n"]))
    argument = {
        "uri": uri,
        "range": where,
        "machine": pick.choice(["m", "c", "e", "e-tail", "e-naive"]),
    }
    commands = ["mx.run", "mx.run", "mx.clear", "mx.nextCall", "mx.growth"]
    pick.choice(
        [
            lambda: client.change(text_for(pick), uri=uri),
            lambda: client.change(text_for(pick), uri=uri),
            lambda: client.open(text_for(pick), uri),
            lambda: client.notify("textDocument/didClose", document),
            lambda: client.start_command(pick.choice(commands), **argument),
            lambda: client.start_command(pick.choice(commands), **argument),
            lambda: client.start(
                "mx/trace", {**document, **argument, "move": pick.choice(["end", "call"])}
            ),
            lambda: client.start("textDocument/inlayHint", {**document, "range": EVERYTHING}),
            lambda: client.start("textDocument/hover", {**document, "position": where["start"]}),
            lambda: client.notify(
                "$/cancelRequest", {"id": len(client.methods) - pick.randint(0, 3)}
            ),
            lambda: client.configure(
                machine=pick.choice("ce"), budget={"liveSteps": pick.choice([10**4, 10**6])}
            ),
            lambda: client.titles(uri) if client.ask("documentSymbol", uri) else None,
        ]
    )()


class Storm(ServerCase):
    def test_every_request_gets_one_response_and_the_results_end_right(self):
        for seed in range(3):
            pick = random.Random(seed)
            client = self.start()
            for _ in range(600):
                act(client, pick, pick.choice(URIS))
            client.configure(machine="e")
            client.open(FIB + "fib 10", URIS[0])
            client.settle(URIS[0])
            self.assertEqual(client.labels(URIS[0]), ["⇒ 55 · 3,358 steps"])
            self.doCleanups()
