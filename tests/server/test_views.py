"""The stepper's pages, and growth."""
import pathlib
import urllib.parse
import xml.etree.ElementTree

from case import EXAMPLES, FIB, ServerCase
from client import CAPABLE, URI, range_of, span

CLOSURE = "main = (recfun f x = recfun g y = x) 3 4"
DRAWING = {**CAPABLE, "experimental": {"mxViews": True}}


class Stepper(ServerCase):
    def open_stepper(self, text, **argument):
        client = self.start(text, capabilities=DRAWING)
        client.command("mx.trace", **argument)
        self.assertEqual(client.wait_for("mx/showTrace"), {"uri": URI, "machine": "e"})
        return client

    def test_a_page_has_the_state_and_its_source(self):
        page = self.open_stepper(CLOSURE).ask(
            "mx/trace", step=6, move="call", notation="source", neighbours=1
        )
        self.assertEqual([state["step"] for state in page["states"]], [10, 11, 12])
        current = page["current"]
        self.assertEqual(
            (current["rule"], current["control"], current["stack"]), ("call", "x", ["•"])
        )
        self.assertEqual(
            [entry[:5] for entry in current["environment"]], ["y = 4", "g = ⟨", "x = 3", "f = ⟨"]
        )
        self.assertEqual(current["range"], range_of(CLOSURE, "x", 1))
        self.assertEqual((page["outcome"]["steps"], page["outcome"]["value"]), (13, "3"))

    def test_every_move(self):
        client = self.open_stepper(CLOSURE)
        for move, step in {
            "stay": 1,
            "forward": 2,
            "back": 0,
            "over": 8,
            "call": 6,
            "end": 13,
        }.items():
            self.assertEqual(
                client.ask("mx/trace", step=1, move=move)["current"]["step"], step, move
            )

    def test_switching_machine_keeps_the_place(self):
        page = self.open_stepper(CLOSURE).ask("mx/trace", step=8, machine="m", fromMachine="e")
        self.assertEqual(page["current"]["state"], "(Apply (Fun (g.y. (Num 3))) (Num 4))")

    def test_it_follows_edits(self):
        client = self.open_stepper("a = 1 + 2", range=span(0, 4, 0, 9))
        client.change("b = 0\na = 1 + 2")
        client.change("* 5 ", span(1, 6, 1, 6))
        self.assertEqual(client.ask("mx/trace", move="end")["current"]["control"], "7")
        client.change("True ", span(1, 6, 1, 6))
        self.assertIn("has an error", self.assertFails(-32803, client.ask, "mx/trace"))

    def test_a_long_run_is_paged_without_its_end(self):
        page = self.open_stepper(FIB + "fib 40").ask("mx/trace", step=10**6)
        self.assertEqual(page["current"]["step"], 10**6)
        self.assertNotIn("outcome", page)

    def test_other_clients_get_a_text_document(self):
        client = self.start("(2 + 3) + 4")
        text = client.command("mx.trace", machine="c")["text"]
        uri = client.wait_for("window/showDocument")["uri"]
        path = pathlib.Path(urllib.parse.unquote(uri.removeprefix("file://")))
        self.assertEqual(path.read_text(encoding="utf-8"), text)
        self.assertEqual(text.splitlines()[9], "    9  operate    ∘ ≺ 9")
        self.doCleanups()
        self.assertFalse(path.parent.exists())

    def test_the_text_that_a_lens_opens_is_laid_out_for_reading(self):
        client = self.start("(recfun f x = recfun g y = x) 3 4")
        client.settle()
        commands = [lens["command"] for lens in client.ask("codeLens")]
        trace = next(command for command in commands if command["command"] == "mx.trace")
        text = client.request("workspace/executeCommand", trace)["text"]
        self.assertIn("where  η₂ = (y = 4, g = ⟨⟨η₁, g.y.x⟩⟩, η₁)", text)
        self.assertLessEqual(max(map(len, text.splitlines())), 80)


class Growth(ServerCase):
    def test_mergesort_is_plotted(self):
        text = (EXAMPLES / "mergesort.mx").read_text()
        client = self.start(text, capabilities=DRAWING, settings={"budget": {"liveSteps": 10**6}})
        result = client.command("mx.growth", range=range_of(text, "msort xs"))
        self.assertEqual(client.wait_for("mx/showGrowth"), result)
        self.assertEqual(result["class"], "n log n")
        circles = xml.etree.ElementTree.fromstring(result["svg"]).findall("{*}circle")
        self.assertEqual(len(circles), len(result["points"]))

    def test_another_function_is_told_how_to_be_wrapped(self):
        client = self.start("add a b = a || b")
        client.command("mx.growth", range=span(0, 0, 0, 0))
        self.assertIn("sized n = add (input n)", client.wait_for("window/showMessage")["message"])
