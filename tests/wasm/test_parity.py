"""The WebAssembly server, $MX_LSP_JS, gives what the native one does."""
import os
import pathlib
import re
import subprocess
import sys

ROOT = pathlib.Path(__file__).parents[2]
sys.path.insert(0, str(ROOT / "tests/server"))
from case import ServerCase  # noqa: E402
from client import EVERYTHING, Failure, range_of  # noqa: E402

GENERATED = 400
MACHINES = ["m", "c", "e", "e-tail", "e-naive"]
SETTINGS = {"budget": {"runSteps": 3 * 10**6}}


def run(client, machine):
    try:
        return client.command("mx.run", machine=machine)
    except Failure as failure:
        return failure.message


def runs(client):
    return [run(client, machine) for machine in MACHINES]


def screen(client):
    return client.settle(), client.ask("inlayHint", range=EVERYTHING)


class Parity(ServerCase):
    def setUp(self):
        self.native = self.start(settings=SETTINGS)
        self.wasm = self.start(settings=SETTINGS, program=os.environ["MX_LSP_JS"])

    def agree(self, text, observe):
        self.native.open(text)
        self.wasm.open(text)
        expected = observe(self.native)
        self.assertEqual(observe(self.wasm), expected, text[:2000])
        return expected

    def test_generated_programs_have_the_same_values_and_counts(self):
        generator = [sys.executable, ROOT / "tests/properties/generate.py", str(GENERATED)]
        programs = re.split(r"(?m)^=== .*\n", subprocess.check_output(generator).decode())[1:]
        values = [self.agree(program, runs)[2]["value"] for program in programs]
        self.assertGreater(sum(value is not None for value in values), GENERATED // 2)

    def test_the_examples_show_the_same(self):
        for path in sorted((ROOT / "examples").rglob("*.mx")):
            self.assertTrue(self.agree(path.read_text(), screen)[0], path)

    def test_long_runs_that_pause_and_collect(self):
        for path in sorted((ROOT / "bench/programs").glob("*.mx")):
            self.agree(path.read_text(), lambda client: [run(client, "c"), run(client, "e")])

    def test_large_integers_and_the_edges_of_words(self):
        edges = [2**bits + offset for bits in (31, 32, 62, 63, 64, 200) for offset in (-1, 0, 1)]
        pairs = (f"{a} * {b} / 3, {a} - {b}, (0 - {a}) % {b}" for a in edges for b in edges[::4])
        self.assertIn(", -", self.agree(f"main = [{', '.join(pairs)}]", runs)[2]["value"])
        self.agree("f n = if n == 0 then 1 else n * f (n - 1)\nmain = f 3000", runs)

    def test_memory_runs_out_at_the_same_step(self):
        for client in (self.native, self.wasm):
            client.configure(budget={"runMemoryMiB": 4})
        outcomes = self.agree("f n xs = 1 + f (n + 1) (Cons n xs)\nmain = f 0 []", runs)
        self.assertEqual(outcomes[2]["status"], "memory-limit")

    def test_traces_and_growth(self):
        text = (ROOT / "examples/mergesort.mx").read_text()

        def views(client):
            client.command("mx.trace")
            pages = [client.ask("mx/trace", machine=m, step=300) for m in MACHINES]
            return pages, client.command("mx.growth", range=range_of(text, "msort"))

        self.assertTrue(self.agree(text, views)[1]["points"])

    def test_nesting_up_to_the_limit_and_past_it(self):
        shapes = [("(1 + ", ")"), ("let x = 1 in ", ""), ("if True then 0 else ", ""), ("1 + ", "")]
        for opening, closing in shapes:
            text = "main = " + opening * 16000 + "1" + closing * 16000
            self.assertIsNotNone(self.agree(text, lambda client: run(client, "c"))["value"])
        too_deep = self.agree("main = " + "(" * 60000, lambda client: client.diagnostics())
        self.assertIn("50,000", too_deep[0]["message"])
