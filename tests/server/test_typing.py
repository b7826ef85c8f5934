"""Diagnostics stay quiet about what is merely unfinished."""
from case import EXAMPLES, ServerCase
from client import URI, position_at, range_of, span

FACTORIAL = "fact n = if n == 0 then 1 else n * fact (n - 1)\nfact 5"
PROGRAMS = [
    FACTORIAL,
    "len :: [a] -> Int\nlen xs = if null xs then 0 else 1 + len (tail xs)\n\nmain = len [1, 2]\n",
    "area w h =\n  let a = w * h;\n      b = 2\n  in a / b\n-- Half.\nmain = area 3 4 {- six -}\n",
    "main = twice 2\n-- Later.\ntwice x = x + x\n",
]
BROKEN = "broken = 1 + True\n"


class Typist:
    def __init__(self, client, text):
        self.client, self.text = client, text

    def edit(self, start, end, inserted):
        """The codes that are first published for it, which no pause can have come before."""
        place = {"start": position_at(self.text, start), "end": position_at(self.text, end)}
        self.text = self.text[:start] + inserted + self.text[end:]
        self.client.change(inserted, place)
        self.client.diagnostics()
        published = self.client.sent("textDocument/publishDiagnostics")
        first = next(p for p in published if p["version"] == self.client.version)
        return [diagnostic["code"] for diagnostic in first["diagnostics"]]

    def type(self, keys, at=None):
        """What shows after each key."""
        at = len(self.text) if at is None else at
        return {keys[: i + 1]: self.edit(at + i, at + i, key) for i, key in enumerate(keys)}


class Typing(ServerCase):
    def typist(self, text=""):
        return Typist(self.start(text), text)

    def assertAlways(self, shown, codes):
        self.assertEqual({keys[-30:]: found for keys, found in shown.items() if found != codes}, {})

    def test_no_key_of_a_correct_program_brings_a_squiggle(self):
        for program in [*PROGRAMS, (EXAMPLES / "tour.mx").read_text(encoding="utf-8")]:
            self.assertAlways(self.typist().type(program), [])

    def test_a_real_error_elsewhere_stays(self):
        self.assertAlways(self.typist(BROKEN).type(FACTORIAL), ["type-mismatch"])
        self.assertAlways(self.typist("\n" + BROKEN).type(FACTORIAL, 0), ["type-mismatch"])

    def test_one_that_is_showing_in_the_same_definition_stays(self):
        shown = self.typist("main = nope + 1").type("0 * 23")
        # Names are not checked while the syntax is broken.
        self.assertEqual(
            [keys for keys in shown if shown[keys] != ["unknown-name"]], ["0 *", "0 * "]
        )

    def test_what_needs_the_unfinished_definition_is_quiet_too(self):
        typist = self.typist("small n = True\nf n = if small n then 1 else 2\nmain = 6 / f 1\n")
        self.assertEqual(typist.edit(10, 14, ""), [])
        self.assertAlways(typist.type("n + 1 < 3", 10), [])
        self.assertEqual(typist.edit(2, 5, ""), [])
        self.assertAlways(typist.type("all", 2), [])

    def test_values_stay(self):
        typist = self.typist("a = 6 * 7\n")
        typist.client.settle()
        typist.type("b = (a +")
        self.assertEqual(typist.client.labels(), ["⇒ 42 · 5 steps"])

    def test_a_pause_shows_what_was_held_and_typing_hides_it_again(self):
        typist = self.typist()
        self.assertAlways(typist.type("main = no"), [])
        (held,) = typist.client.diagnostics(bool)
        self.assertEqual(held["range"], range_of(typist.text, "no"))
        self.assertAlways(typist.type("t True"), [])

    def test_moving_on_shows_it_at_once(self):
        next_item = self.typist("main = 1 + ")
        self.assertEqual(next_item.type("nope\nx")["nope\nx"], ["unknown-name"])

        other_line = self.typist("main = 1\n  + 2\n  + ")
        other_line.type("nope")
        self.assertEqual(other_line.edit(8, 8, "0"), ["unknown-name"])

        cursor = self.typist("\nmain = ")
        cursor.type("nope")
        selection = {"textDocument": {"uri": URI}, "range": span(0, 0, 0, 0)}
        cursor.client.notify("mx/selection", selection)
        cursor.client.synchronise()
        self.assertEqual([d["code"] for d in cursor.client.diagnostics()], ["unknown-name"])

    def test_what_is_pasted_is_finished(self):
        self.assertEqual(self.typist().edit(0, 0, FACTORIAL + " 6"), ["extra-argument"])
