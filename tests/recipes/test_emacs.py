"""The manual's recipe, in a real Emacs."""
import unittest

from plain_client import PlainClient


class Emacs(PlainClient, unittest.TestCase):
    HEADING = "Emacs"

    def select(self, text):
        self.editor.press("C-s", text, "Enter", "C-Space", *["C-b"] * len(text))

    def replace(self, old, new):
        self.select(old)
        self.editor.press("C-w", new)

    def choose_action(self, title):
        self.editor.press("M-x", "eglot-code-actions", "Enter")
        self.editor.expect("Pick an action")
        self.editor.press("?")
        # Two spaces or a tab divide the columns of the list.
        whole = self.editor.expect(rf"(?m)(?:^|\t|  )((?:[^\s\[]+ )*{title}(?: \S+)*)")[1]
        # A space would complete a word, unless C-q quotes it.
        self.editor.press(whole.replace(" ", "\x11 "), "Enter")
