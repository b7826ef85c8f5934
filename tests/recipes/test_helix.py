"""The manual's recipe, in a real Helix."""
import re
import unittest

from plain_client import PlainClient


class Helix(PlainClient, unittest.TestCase):
    HEADING = "Helix"

    def select(self, text):
        self.editor.press("/" + text.replace("+", r"\+"), "Enter")

    def replace(self, old, new):
        self.select(old)
        self.editor.press("c" + new, "Escape")

    def choose_action(self, title):
        """The menu opens below the cursor's line, and marks its chosen entry only by colour."""
        self.editor.press("Space", "a")
        screen = self.editor.expect(title).string
        cursor_line = int(re.search(r"NOR .* (\d+):\d+", screen)[1])
        row = screen[: screen.index(title)].count("\n")
        self.editor.press(*["Down"] * (row - cursor_line), "Enter")

    def test_the_spinner_stops_after_a_run(self):
        self.select("2 + 3")
        self.choose_action("Run selection on C")
        self.editor.expect(r"NOR   a\.mx.*\n⇒ 5")
