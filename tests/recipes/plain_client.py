"""What must work in an editor that has no plugin, no lenses and no refresh."""
import os

from terminal import Terminal, recipe

PROGRAM = """\
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

main = 10 * (2 + 3) + fib 5

bad = 1 + True
"""


class PlainClient:
    """A test case adds its editor's HEADING in the manual, and the keys for each gesture."""

    def setUp(self):
        self.editor = Terminal(self, {**recipe("editors.md", self.HEADING), "a.mx": PROGRAM})
        self.editor.put_on_path("mx", os.environ["MX"])
        self.editor.start("a.mx")
        self.editor.expect(r"fib 5 ⇒ 55 · 292 steps")

    def test_hints_follow_an_edit(self):
        self.replace("10", "20")
        self.editor.expect(r"fib 5 ⇒ 105 · 292 steps")

    def test_the_error_under_the_cursor_is_explained(self):
        self.select("True")
        self.editor.expect(r"Bool")

    def test_a_selection_runs_on_c_and_is_seen_at_once(self):
        self.select("2 + 3")
        self.choose_action("Run selection on C")
        self.editor.expect(r"⇒ 5 · C 5 steps")

    def test_a_selection_runs_on_e_and_is_seen_at_once(self):
        self.select("fib 5")
        self.choose_action("Run selection on E")
        self.editor.expect(r"⇒ 5 · E 280 steps")

    def test_growth_is_on_offer(self):
        self.choose_action("growth")
        self.editor.expect(r"O\(|exponential")

    def test_the_next_call_is_on_offer(self):
        self.choose_action("next call")
        self.editor.expect(r"fib 4")
